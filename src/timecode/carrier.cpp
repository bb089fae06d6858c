#include "timecode/carrier.hpp"

#include "dsp/riaa.hpp"

#include <algorithm>
#include <utility>

namespace groovelight {
namespace {

using Complex = Carrier::Complex;

// Steady play, a pitch fader or a finger, and a scratch.
constexpr MotionFilter::Tuning carrier_tuning{{{{4e-5, 0}, {30, 0}, {1e5, 0}}}, 0.01};

constexpr double radians_per_s = 2000 * pi;  // of phase, in a "second" of a thousand cycles
constexpr double cutting_lead_rad = 0.87;    // what the cutting curve adds to a carrier of 1 to 2 kHz
constexpr float clip_level = 0.98F;
constexpr double brisk_speed = 0.3;  // above this the tone stands well clear of rumble and hum

// These, and the weights in `follow`, were tuned on generated signals and on two recordings of real vinyl.
constexpr double quick_s = 0.0018;
constexpr double slow_s = 0.004;
constexpr float resting_height = 0.004F;  // of the level: as slow a drag as can be told from a still record

/// Written out, since the standard product checks for infinities.
Complex times(Complex a, Complex b) {
    return {a.real() * b.real() - a.imag() * b.imag(), a.real() * b.imag() + a.imag() * b.real()};
}
Complex unit(double radians) {
    return std::polar(1.0F, static_cast<float>(radians - 2 * pi * std::floor(radians / (2 * pi))));
}
float size_of(Complex value) { return std::sqrt(value.real() * value.real() + value.imag() * value.imag()); }
float power_of(Complex value) { return value.real() * value.real() + value.imag() * value.imag(); }

/// The preamp's treble cut is left in, since it also cuts hiss. This is the tangent of its phase lag.
double treble_lag(double speed) { return speed * radians_per_s * Riaa::treble_pole_s; }
/// Relative to that at 1 kHz.
float height_at(double speed) {
    return static_cast<float>(
        std::abs(speed) * std::sqrt((1 + treble_lag(1) * treble_lag(1)) / (1 + treble_lag(speed) * treble_lag(speed))));
}

}  // namespace

Carrier::Carrier(double sample_rate_hz) noexcept
    : frame_s_(1 / sample_rate_hz),
      step_frames_(std::clamp(static_cast<int>(sample_rate_hz / 4000), 1, most_step_frames)),
      step_s_(step_frames_ * frame_s_),
      filter_(carrier_tuning) {
    expect_source(false);
}

double Carrier::purity() const noexcept { return std::min(power_of(height_) / (power_ + 1e-20F), 1.0F); }

bool Carrier::push(StereoFrame frame) noexcept {
    // Only the filter must keep up with the frames; the rest is quicker done for a whole step at a time.
    const Complex in(frame.right, frame.left);
    flat_ = (in - last_in_ * boost_pole_) * flat_gain_ + flat_ * boost_zero_;
    last_in_ = in;
    flats_[static_cast<std::size_t>(frames_in_step_)] = flat_;
    loudest_in_step_ = std::max(loudest_in_step_, peak_of(frame));
    if (++frames_in_step_ < step_frames_) return false;
    demodulate();
    end_step();
    return true;
}

void Carrier::demodulate() noexcept {
    Sums sums{.clipped = std::exchange(loudest_in_step_, 0) > clip_level};
    const Motion middle = motion_.after(step_s_ / 2);
    const double frame_rad = middle.speed * radians_per_s * frame_s_;
    const double start_rad = motion_.position_s * radians_per_s + half_turns_ * pi;
    const Complex turn_back = unit(-frame_rad);
    Complex unwind = unit(std::atan(treble_lag(middle.speed)) - start_rad - (digital_ ? pi / 2 : cutting_lead_rad));
    const std::span stills = std::span(flats_).first(static_cast<std::size_t>(step_frames_));
    Complex last_still = last_still_;
    for (Complex& slot : stills) {
        const Complex tone = slot - times(ellipse_, std::conj(slot));
        const Complex still = times(tone, unwind);
        sums.still += still;
        sums.turn += times(still, std::conj(last_still));
        sums.square += times(tone, tone);
        sums.offset += tone - times(height_, std::conj(unwind));
        sums.power += power_of(tone);
        slot = last_still = still;
        unwind = times(unwind, turn_back);
    }
    last_still_ = last_still;
    sums_ = sums;
    gather_quarters(stills, (start_rad - frame_rad / 2) * 2 / pi, frame_rad * 2 / pi, middle.speed);
}

/// `place` and `pace` are in quarters of a cycle: where the first frame starts, and how far each goes.
void Carrier::gather_quarters(std::span<const Complex> stills, double place, double pace, double speed) noexcept {
    const int direction = pace < 0 ? -1 : 1;
    const float scale = static_cast<float>(direction) / (height_at(speed) + 1e-3F);
    const auto frame_share = static_cast<float>(std::abs(pace));
    if (std::abs(place - static_cast<double>(open_.index)) > 4)
        open_.index = static_cast<std::int64_t>(std::floor(place));
    auto room = static_cast<float>(direction * (static_cast<double>(open_.index) - place) + (direction > 0 ? 1 : 0));
    Complex height = open_.height;
    float weight = open_weight_;
    open_.clipped = open_.clipped || sums_.clipped;
    quarter_count_ = 0;
    for (const Complex still : stills) {
        float left = frame_share;
        for (; left > room && quarter_count_ < quarters_.size(); room += 1) {
            const float taken = std::max(room, 0.0F);
            weight += taken;
            open_.height = weight > 0.01F ? (height + still * (scale * taken)) / weight : still * scale;
            open_.direction = direction;
            quarters_[quarter_count_++] = std::exchange(open_, {open_.index + direction, 0, {}, sums_.clipped});
            height = weight = 0;
            left -= taken;
            room -= taken;
        }
        height += still * (scale * left);
        weight += left;
        room -= left;
    }
    open_.height = height;
    open_weight_ = weight;
}

void Carrier::end_step() noexcept {
    const auto frames = static_cast<float>(step_frames_);
    const Complex mean = sums_.still / frames;
    turn_ += (sums_.turn / frames - turn_) * share(quick_s);
    power_ += (sums_.power / frames - power_) * share(quick_s);
    height_ += (mean - height_) * share(quick_s);
    clip_frames_left_ = sums_.clipped ? 16 * step_frames_ : std::max(clip_frames_left_ - step_frames_, 0);
    settled_s_ += step_s_;
    frames_in_step_ = 0;
    motion_ = motion_.after(step_s_);
    if (!catch_up(mean)) rest_or_follow(mean);
    learn(mean);
}

void Carrier::restart(double speed, double turn_cycles) noexcept {
    filter_ = MotionFilter(carrier_tuning, motion_.position_s + turn_cycles / 1000, speed);
    motion_ = filter_.estimate();
    settled_s_ = faint_s_ = wrong_way_cycles_ = 0;
}

/// A strong tone that turns against the prediction is a needle set down at speed, or a lost lock.
bool Carrier::catch_up(Complex mean) noexcept {
    constexpr float faintest_power = 1e-8F;
    const double strayed_s = std::exchange(strayed_s_, 0) + step_s_;
    if (power_ < faintest_power || power_of(turn_) < 0.6F * power_ * power_ || settled_s_ < 0.002) return false;
    const double error = std::atan2(turn_.imag(), turn_.real()) / (radians_per_s * frame_s_);
    const double speed = motion_.speed + error;
    if (std::abs(error) < 0.3 + 0.1 * std::abs(motion_.speed) || std::abs(speed) < 0.25) return false;
    // Rumble makes a tone seem slower than it is, and noise can pass for a faint one. Those have to last.
    const float level = std::sqrt(power_) / height_at(speed);
    const bool suspect = level < 0.3F * level_ || std::abs(speed) < std::abs(motion_.speed);
    strayed_s_ = strayed_s;
    if (strayed_s < (suspect ? 0.01 : 0.0005)) return false;
    if (level < 0.3F * level_) level_ = level;
    restart(speed, std::arg(mean * static_cast<float>(speed)) / (2 * pi));
    ++catches_;
    turn_ = size_of(turn_);
    height_ = slow_height_ = std::copysign(std::sqrt(power_), static_cast<float>(speed));
    last_still_ = {};
    resting_ = false;
    return true;
}

/// A tone that stays too faint is a record at rest or, if it was going briskly, a lifted needle.
void Carrier::rest_or_follow(Complex mean) noexcept {
    const Complex before = std::exchange(slow_height_, slow_height_ + (mean - slow_height_) * share(slow_s));
    swept_ += (times(slow_height_, std::conj(before)) - swept_) * share(0.05);
    const float floor = level_ * resting_height + 0.9F * std::sqrt(interference_);
    const float height = std::max(size_of(slow_height_), size_of(height_) * 0.9F);
    if (resting_) {
        if (height < (crawling() ? 1.3F : 2.2F) * floor) return;
        resting_ = false;
        restart(0, 0);
    }
    const bool too_faint = height < floor || height < 0.14F * level_ * height_at(motion_.speed);
    faint_s_ = too_faint && clip_frames_left_ == 0 ? faint_s_ + step_s_ : 0;
    if (faint_s_ < (height < floor && std::abs(motion_.speed) < brisk_speed ? 0.009 : 0.004)) return follow(mean);
    // A tone that is still there, only at another speed, is a lost lock.
    const float brisk_height = level_ * height_at(brisk_speed);
    const bool gone = height < 0.25F * brisk_height &&
                      size_of(sums_.turn) < 0.25F * brisk_height * brisk_height * static_cast<float>(step_frames_);
    if (std::abs(motion_.speed) > brisk_speed && gone) ++lifts_;
    turn_ = times(turn_, unit(motion_.speed * radians_per_s * frame_s_));
    motion_ = {motion_.position_s};
    resting_ = true;
}

/// Gives the filter this step's phase, trusted as far as nothing else can explain it.
void Carrier::follow(Complex mean) noexcept {
    const float error_rad = std::atan(mean.imag() / (mean.real() + std::copysign(1e-20F, mean.real())));
    // Hiss and clicks show as a difference between one step's error and the next.
    const float jitter = (error_rad - last_error_) * (error_rad - last_error_) / 2;
    const float power = std::min(power_of(mean), power_of(height_) * 2) + 1e-20F;
    last_error_ = error_rad;
    noise_ += (jitter * power - noise_) * share(slow_s);
    const float expected = level_ * height_at(motion_.speed);
    const float surprise =
        size_of(mean) - std::clamp(size_of(mean), 0.6F * expected, std::max(0.8F * expected, 1.5F * size_of(height_)));
    const float click =
        std::max(sums_.power / static_cast<float>(step_frames_) - power_of(mean) - (power_ - power_of(height_)), 0.0F);
    const double faults = 2.0 * noise_ + 0.7 * interference_ + 0.4 * surprise * surprise + 3.0 * click;
    // The bits and the groove's own distortion bend the phase. The slower the record, the more steps share one bend.
    const float loudest = std::max(size_of(mean), size_of(height_)) / level_;
    const double bend_rad2 = 0.004 * (1 + 1.8 / std::max({std::abs(motion_.speed), double{loudest}, 0.01}));
    const double variance_rad2 = bend_rad2 + faults / power + (clip_frames_left_ > 0 ? 0.13 : 0);
    filter_.update(step_s_, motion_.position_s + error_rad / radians_per_s,
                   variance_rad2 / (radians_per_s * radians_per_s));
    // Near a reversal the phase is lost in the noise, but a faint tone still says that the record is slow.
    const bool too_fast = std::abs(motion_.speed) < 1.5 && expected * expected > 5 * power_;
    if ((loudest < 0.15F || too_fast) && clip_frames_left_ == 0) filter_.restrain(1.6 * loudest + 0.003);
    motion_ = filter_.estimate();
    const double fastest = 0.45 / (1000 * frame_s_);
    if (!(std::abs(motion_.speed) < fastest)) restart(0, 0);

    // The tone is upside down in reverse. If it stays the wrong way up, the phase has slipped by half a turn.
    const double moved_cycles = 1000 * motion_.speed * step_s_;
    wrong_way_cycles_ = std::max(wrong_way_cycles_ - std::copysign(1.0, height_.real()) * moved_cycles, 0.0);
    if (wrong_way_cycles_ < 0.9) return;
    half_turns_ += half_turns_ == 0 ? 1 : -1;
    height_ = -height_;
    slow_height_ = -slow_height_;
    last_still_ = -last_still_;
    wrong_way_cycles_ = 0;
}

/// A very slow drag is told from interference by going round, and as fast as its height implies.
bool Carrier::crawling() const noexcept {
    return std::abs(swept_.imag()) > 1.2 * swept_.real() * size_of(slow_height_) / level_ * radians_per_s * step_s_;
}

/// A cartridge's tone fades as the record slows, and a CD player's does not. Taken for the other, it seems to do
/// the wrong thing as it passes through a third of normal speed.
void Carrier::tell_source(float level) noexcept {
    const double speed = std::abs(motion_.speed);
    if (speed > 0.8 && speed < 1.5) normal_level_ += (level - normal_level_) * share(normal_level_ > 0 ? 0.02 : 0);
    if (speed < 0.2 || speed > 0.45 || normal_level_ == 0) return;
    const float excess = std::clamp(std::log(level / normal_level_), -0.7F, 0.7F);
    source_doubt_ += ((digital_ ? -excess : excess) - source_doubt_) * share(0.008);
    if (source_doubt_ > 0.33F) expect_source(!digital_);
}

/// A CD player's tone is differentiated, which makes it as a cartridge would have given it.
void Carrier::expect_source(bool digital) noexcept {
    digital_ = digital;
    source_doubt_ = 0;
    boost_pole_ = digital ? 1 : static_cast<float>(std::exp(-frame_s_ / Riaa::bass_pole_s));
    boost_zero_ = static_cast<float>(std::exp(-frame_s_ / (digital ? Riaa::treble_pole_s : Riaa::zero_s)));
    const Complex delay = unit(radians_per_s * frame_s_);
    flat_gain_ = size_of(1.0F - boost_zero_ * delay) / size_of(1.0F - boost_pole_ * delay);
}

/// The level, the ellipse that crosstalk and imbalance make of the circle, and rumble and hum.
void Carrier::learn(Complex mean) noexcept {
    const auto frames = static_cast<float>(step_frames_);
    const double speed = std::abs(motion_.speed);
    offsets_[0] += (sums_.offset / frames - offsets_[0]) * share(quick_s);
    offsets_[1] += (offsets_[0] - offsets_[1]) * share(quick_s);
    const bool clear = speed > brisk_speed && settled_s_ > 0.003 && purity() > 0.4;
    if (clear) interference_ += (power_of(offsets_[1]) - interference_) * share(0.04);
    else if (resting_ && !crawling())
        interference_ += (std::min(power_of(slow_height_) / 2, 1e-4F * level_ * level_) - interference_) * share(0.25);
    else interference_ -= interference_ * share(0.15);
    if (settled_s_ > 0.003 && purity() > 0.7 && clip_frames_left_ == 0) tell_source(size_of(mean) / height_at(speed));
    if (!clear || clip_frames_left_ > 0) return;
    if (speed < 3) level_ += (size_of(mean) / height_at(speed) - level_) * share(0.03);
    const Complex ellipse = ellipse_ + sums_.square * (share(0.05) / (2 * sums_.power + 1e-20F));
    if (size_of(ellipse) < 0.5F) ellipse_ = ellipse;
}

}  // namespace groovelight
