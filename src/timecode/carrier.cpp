#include "timecode/carrier.hpp"

#include <algorithm>
#include <cmath>
#include <complex>
#include <cstddef>
#include <optional>

namespace groovelight {
namespace {

// The values here were tuned on generated signals and on three recordings of real vinyl. Heights are shares of the
// level, and so are also speeds.

// The three models are steady play, a pitch fader or a finger, and a scratch.
constexpr MotionFilter<3>::Tuning carrier_tuning{.models = {{{.first_weight = 0.2, .jerk_density = 4e-5},
                                                             {.first_weight = 0.3, .jerk_density = 30},
                                                             {.first_weight = 0.5, .jerk_density = 1e5}}},
                                                 .changes_per_s = 0.01};

// The running means of the tone have these two time constants.
constexpr double quick_s = 0.0018;
constexpr double slow_s = 0.004;
/// Above this speed the tone stands well clear of rumble and hum.
constexpr double brisk_speed = 0.3;
/// A faster tone could not have been sampled, so a loop that claims one has run away.
constexpr double most_cycles_per_frame = 0.45;
/// The signal counts as clipping for this many steps after the last clipped sample.
constexpr int steps_spoilt_by_clipping = 16;

namespace relocking {
/// A tone slower than this is near the tonearm's resonance, which bends the trace and can even turn it backwards.
constexpr double slowest_speed = 0.02;
// A briefer lap shows no shape, and its speed can be out by this share. The turn from frame to frame is then finer.
constexpr double fewest_lap_frames = 6;
constexpr double brief_lap_error = 0.25;
// A lap's height fits its speed between these multiples of what the level gives, if it also stands above the rumble.
constexpr float rumble_margin = 1;
constexpr float least_height = 0.3F;
constexpr float most_height = 3;
// These say how far out a restart may leave the count. A needle set down at speed has to come to several cycles.
constexpr double least_miscount_cycles = 0.5;
constexpr double miscount_cycles_per_speed = 7;
}  // namespace relocking

namespace resting {
// The record is at rest below this height, which is as slow a drag as can be told from a still record, plus this
// multiple of the interference.
constexpr float height = 0.004F;
constexpr float interference_margin = 1.15F;
/// The quick mean of the height is the noisier, and so counts for a little less than the slow one.
constexpr float quick_height_weight = 0.9F;
// A tone has to rise this far over the resting height to wake the loop, and less far if it is going round.
constexpr float waking_margin = 2.2F;
constexpr float crawling_margin = 1.3F;
/// A sound must outlast a click, with the tail that the filters give it, to wake the loop.
constexpr double longest_click_s = 0.003;
// A faint tone is going round if, over this time, it turns this many times as fast as its height implies.
constexpr double sweep_time_s = 0.05;
constexpr double least_sweep_for_height = 1.2;
// A tone is also too faint at this share of what its speed should give. A slow one is given longer to come back.
constexpr float faded_share = 0.14F;
constexpr double slow_patience_s = 0.009;
constexpr double fast_patience_s = 0.004;
/// The needle has been lifted if a brisk tone falls below this share of the height at `brisk_speed`.
constexpr float lifted_share = 0.25F;
}  // namespace resting

namespace trust {
// The bits and the groove's own distortion bend the phase. The slower the record, the more steps share one bend, and
// making a thin trace round magnifies it.
constexpr double bend_rad2 = 0.003;
constexpr double shared_bend_speed = 2.4;
constexpr double slowest_bend_speed = 0.01;
constexpr double thinness_weight = 0.3;
/// Clipping adds this to the variance of the phase.
constexpr double clipped_rad2 = 0.13;
// Each disturbance's power counts for this much against the tone's.
constexpr double hiss_weight = 2;
constexpr double interference_weight = 3;
constexpr double surprise_weight = 0.15;
constexpr double click_weight = 3;
// A height is no surprise from the first share of that expected, up to the second or to a multiple of the recent one.
constexpr float least_usual_share = 0.6F;
constexpr float most_usual_share = 0.8F;
constexpr float most_usual_growth = 1.5F;
}  // namespace trust

namespace steering {
// A tone too tall for the loop's speed means that the record has been pushed.
constexpr double fastest_pushed_speed = 0.25;
constexpr double speed_margin = 2.25;
constexpr double interference_margin = 3;
/// This is the variance of acceleration gained in a second, for an excess height of 1.
constexpr double push_per_s3 = 1e7;
// A tone too faint for it means that the record is slow, even where the phase is lost in the noise.
constexpr double fastest_restrained_speed = 1.5;
constexpr float faint_speed = 0.6F;
constexpr float faint_power_ratio = 5;
// The loop is left free up to this multiple of the speed that is heard, since the bits alone move the height by nearly
// that. What is heard leaves out this share of the spread among a step's frames, as hiss.
constexpr double free_over_heard = 1.1;
constexpr float hiss_in_mean = 0.5F;
// A faster loop is told that the speed is within this multiple of what is heard, plus a little.
constexpr double limit_over_heard = 1.6;
constexpr double least_limit = 0.003;
/// The loop is held within this share of the laps' speed while they guide it.
constexpr double guided_share = 0.6;
/// A tone that stays upside down for this long has slipped by half a turn.
constexpr double wrong_way_cycles = 0.9;
/// Such slips go either way, and so mostly cancel.
constexpr double half_turn_miscount_cycles = 0.1;
}  // namespace steering

namespace learning {
/// The level is taken to be this share of full scale until it has been measured.
constexpr float first_level = 0.1F;
/// Nothing is learnt for this long after a restart.
constexpr double settling_s = 0.003;
// A tone must be this pure to show the level, and purer still to show the kind of source.
constexpr double clear_purity = 0.4;
constexpr double clean_purity = 0.7;
// The level is a mean over this time, of tones below this speed.
constexpr double level_time_s = 0.03;
constexpr double fastest_level_speed = 3;
// Interference is measured beside a clear tone, or at rest up to a limit, and is otherwise forgotten.
constexpr double interference_time_s = 0.04;
constexpr double resting_interference_time_s = 0.25;
constexpr float most_resting_interference = 0.01F;
constexpr double forgetting_time_s = 0.15;
}  // namespace learning

}  // namespace

Carrier::Carrier(double sample_rate_hz) noexcept
    : frame_s_(1 / sample_rate_hz),
      step_frames_(std::clamp(static_cast<int>(sample_rate_hz / carrier_steps_per_s), 1, most_step_frames)),
      step_s_(step_frames_ * frame_s_),
      source_(frame_s_, step_s_),
      rumble_(step_s_),
      timer_(frame_s_),
      creep_(step_s_),
      filter_(carrier_tuning),
      level_(learning::first_level) {}

double Carrier::purity() const noexcept { return std::min(power_of(height_) / (power_ + tiny_power), 1.0F); }

bool Carrier::is_clear() const noexcept {
    return std::abs(motion_.speed) > brisk_speed && settled_s_ > learning::settling_s &&
           purity() > learning::clear_purity;
}

float Carrier::heard_speed(const Step& step) const noexcept {
    return std::sqrt(std::max(power_of(step.still), power_of(height_))) / level_;
}

bool Carrier::push(StereoFrame frame) noexcept {
    // Only the filter must keep up with the frames; the rest is quicker done for a whole step at a time.
    frames_[static_cast<std::size_t>(frames_in_step_)] = source_({frame.right, frame.left}) - rumble_.rumble();
    loudest_in_step_ = std::max(loudest_in_step_, peak_of(frame));
    ++frames_in_step_;
    if (frames_in_step_ < step_frames_) return false;
    end_step();
    return true;
}

void Carrier::end_step() noexcept {
    const std::span frames = std::span(frames_).first(static_cast<std::size_t>(step_frames_));
    const bool clipped = loudest_in_step_ > clip_level;
    clipped_steps_left_ = clipped ? steps_spoilt_by_clipping : std::max(clipped_steps_left_ - 1, 0);
    const double speed = motion_.after(step_s_ / 2).speed;
    const std::optional<Lap> lap =
        timer_.push({.frames = frames, .level = level_, .tracked_speed = speed, .clipped = clipping()});
    mirror_ = shape_.mirror_at(lock_.guiding_speed().value_or(speed));
    const Step step = demodulate(frames, clipped);

    frames_in_step_ = 0;
    loudest_in_step_ = 0;
    miscounted_cycles_ = 0;
    settled_s_ += step_s_;
    motion_ = motion_.after(step_s_);
    power_ += (step.power - power_) * share(quick_s);
    height_ += (step.still - height_) * share(quick_s);
    rumble_.update({.trace = step.trace,
                    .still = step.still,
                    .turn = step.turn,
                    .mirror = mirror_,
                    .speed = motion_.speed,
                    .level = level_});
    lock_.advance(step_s_);

    const bool relocked = lap && relock(*lap, step);
    if (!relocked) {
        update_resting(step);
        if (!resting_) follow(step);
    }
    miscounted_cycles_ += creep_.uncounted_cycles({.trace = step.trace,
                                                   .followed = resting_ ? Trace{} : step.still,
                                                   .leftover = step.leftover,
                                                   .mirror = mirror_,
                                                   .speed = motion_.speed,
                                                   .level = level_,
                                                   .resting = resting_,
                                                   .is_clear = is_clear()});
    learn(step);
}

/// Makes the frames round and turns them back by the predicted phase, in place, and passes them on to the meter.
Carrier::Step Carrier::demodulate(std::span<Trace> frames, bool clipped) noexcept {
    const double speed = motion_.after(step_s_ / 2).speed;
    const double frame_rad = speed * carrier_rad_per_s * frame_s_;
    const double start_rad = motion_.position_s * carrier_rad_per_s + static_cast<double>(mended_half_cycles_) * pi;
    const double first_rad = start_rad + source_.lead_rad() - std::atan(treble_lag(speed));
    const Trace turn_back = phasor(-frame_rad);
    const float restoring = 1 / (1 - power_of(mirror_));
    Trace unwind = phasor(-first_rad);
    const auto made_round = [&](Trace trace) { return (trace - times(mirror_, std::conj(trace))) * restoring; };
    Step sum;
    for (Trace& frame : frames) {
        sum.trace += frame;
        sum.turn += std::conj(unwind);
        frame = times(made_round(frame), unwind);
        sum.still += frame;
        sum.power += power_of(frame);
        unwind = times(unwind, turn_back);
    }
    meter_.push({.stills = frames,
                 .start_quarters = (start_rad - frame_rad / 2) * 2 / pi,
                 .pace_quarters = frame_rad * 2 / pi,
                 .speed = speed,
                 .clipped = clipped});
    const float each = 1 / static_cast<float>(step_frames_);
    return {.stills = frames,
            .trace = sum.trace * each,
            .still = sum.still * each,
            .turn = sum.turn * each,
            .leftover = (made_round(sum.trace) - times(height_, sum.turn)) * each,
            .power = sum.power * each};
}

Trace Carrier::Step::turning() const noexcept {
    Trace sum;
    for (std::size_t n = 1; n < stills.size(); ++n) sum += times(stills[n], std::conj(stills[n - 1]));
    return sum / static_cast<float>(std::max(stills.size(), std::size_t{2}) - 1);
}

void Carrier::restart(const Motion& motion) noexcept {
    filter_ = MotionFilter<3>(carrier_tuning, motion.position_s, motion.speed, motion.acceleration_per_s);
    motion_ = motion;
    faint_s_ = 0;
    wrong_way_cycles_ = 0;
}

/// Learns from a lap, and returns true if it made the loop start again.
bool Carrier::relock(Lap lap, const Step& step) noexcept {
    if (std::abs(lap.speed) < relocking::slowest_speed) return false;
    const bool is_brief = std::abs(lap.speed) * carrier_cycles_per_s * frame_s_ > 1 / relocking::fewest_lap_frames;
    const double turning_speed =
        is_brief ? motion_.speed + std::arg(step.turning()) / (carrier_rad_per_s * frame_s_) : 0;
    if (std::abs(turning_speed - lap.speed) < relocking::brief_lap_error * std::abs(lap.speed))
        lap.speed = turning_speed;
    const float level = lap.height / height_at(lap.speed);
    const bool height_fits = level > relocking::least_height * level_ &&
                             (level < relocking::most_height * level_ || !source_.has_heard_normal_speed()) &&
                             lap.height > relocking::rumble_margin * rumble_.usual_height();
    if (height_fits && !is_brief) shape_.learn(lap);
    const std::optional<LockWatch::Restart> found = lock_.judge(lap, height_fits, settled_s_);
    if (!found) return false;

    if (!height_fits) level_ = level;
    // The motion takes only the step to the tone's phase. Whole cycles go into the count, where they cannot click.
    const auto speed = static_cast<float>(found->speed);
    const double phase_cycles = std::arg(step.still * speed) / (2 * pi);
    mended_half_cycles_ += 2 * std::llround(found->missed_cycles - phase_cycles);
    miscounted_cycles_ += relocking::least_miscount_cycles + relocking::miscount_cycles_per_speed * found->speed_error;
    restart({.position_s = motion_.position_s + phase_cycles / carrier_cycles_per_s,
             .speed = found->speed,
             .acceleration_per_s = found->acceleration_per_s});
    settled_s_ = 0;
    height_ = std::copysign(std::sqrt(power_), speed);
    slow_height_ = height_;
    resting_ = false;
    return true;
}

/// Wakes the loop or puts it to rest. A tone that stays too faint is a record at rest or, if it was going briskly, a
/// lifted needle.
void Carrier::update_resting(const Step& step) noexcept {
    const Trace before = slow_height_;
    slow_height_ += (step.still - slow_height_) * share(slow_s);
    swept_ += (times(slow_height_, std::conj(before)) - swept_) * share(resting::sweep_time_s);
    const float floor = level_ * resting::height + resting::interference_margin * std::sqrt(interference_);
    const float height = std::max(size_of(slow_height_), size_of(height_) * resting::quick_height_weight);
    lasted_s_ = size_of(step.still) > floor ? lasted_s_ + step_s_ : 0;
    if (resting_) {
        if (lasted_s_ < resting::longest_click_s) return;
        if (height < (crawling() ? resting::crawling_margin : resting::waking_margin) * floor) return;
        resting_ = false;
        restart({motion_.position_s});
    }
    const bool brisk = std::abs(motion_.speed) > brisk_speed;
    const float faded_height = resting::faded_share * level_ * height_at(motion_.speed);
    const bool too_faint = height < floor || height < faded_height;
    faint_s_ = too_faint && !clipping() ? faint_s_ + step_s_ : 0;
    const double patience_s = height < floor && !brisk ? resting::slow_patience_s : resting::fast_patience_s;
    if (faint_s_ < patience_s) return;

    // A tone that is still there, only at another speed, is a lost lock and no lift.
    const float brisk_height = level_ * height_at(brisk_speed);
    const float lifted_height = resting::lifted_share * brisk_height;
    const bool gone = height < std::max(lifted_height, faded_height / 2);
    if (brisk && gone && size_of(step.turning()) < lifted_height * brisk_height) ++lifts_;
    motion_ = {motion_.position_s};
    resting_ = true;
}

/// Returns true for a very slow drag, which is told from interference by going round, and as fast as its height
/// implies.
bool Carrier::crawling() const noexcept {
    const double implied_rad = size_of(slow_height_) / level_ * carrier_rad_per_s * step_s_;
    return std::abs(swept_.imag()) > resting::least_sweep_for_height * swept_.real() * implied_rad;
}

/// Gives the filter this step's phase, and what the tone's height and the laps say of its speed.
void Carrier::follow(const Step& step) noexcept {
    allow_for_push();

    const Trace still = step.still;
    const float error_rad = std::atan(still.imag() / (still.real() + std::copysign(tiny_power, still.real())));
    filter_.update(step_s_, motion_.position_s + error_rad / carrier_rad_per_s,
                   phase_variance_rad2(step, error_rad) / (carrier_rad_per_s * carrier_rad_per_s));

    restrain_speed(step);
    motion_ = filter_.estimate();
    const bool is_possible = std::abs(motion_.speed) * carrier_cycles_per_s * frame_s_ < most_cycles_per_frame;
    if (!is_possible) restart({motion_.position_s});
    mend_half_turn();
}

/// Makes the filter quicker to change when the tone is too tall for a slow loop's speed.
void Carrier::allow_for_push() noexcept {
    const double speed = std::abs(motion_.speed);
    const double excess = (size_of(height_) - steering::interference_margin * std::sqrt(interference_)) / level_ -
                          steering::speed_margin * speed;
    if (speed < steering::fastest_pushed_speed && excess > 0)
        filter_.unsettle(steering::push_per_s3 * excess * excess * step_s_);
}

/// Holds the filter near the laps' speed while they guide it, or else down to what a faint tone allows.
void Carrier::restrain_speed(const Step& step) noexcept {
    const double speed = std::abs(motion_.speed);
    const Trace still = step.still;
    const float heard = heard_speed(step);
    const float expected = level_ * height_at(speed);
    const bool faint = heard < steering::faint_speed || (speed < steering::fastest_restrained_speed &&
                                                         expected * expected > steering::faint_power_ratio * power_);
    // Hiss also shows as a spread among the step's frames, and is no sign of speed.
    const float tone_power = power_of(still) - steering::hiss_in_mean * (step.power - power_of(still));
    const float surely_heard = std::sqrt(std::max(tone_power, power_of(height_))) / level_;
    if (const std::optional<double> guide = lock_.guiding_speed())
        filter_.restrain(steering::guided_share * std::abs(*guide), *guide);
    else if (faint && !clipping() && std::abs(filter_.estimate().speed) > steering::free_over_heard * surely_heard)
        filter_.restrain(steering::limit_over_heard * heard + steering::least_limit);
}

/// Returns the variance of this step's phase, which is trusted as far as nothing else can explain it.
double Carrier::phase_variance_rad2(const Step& step, float error_rad) noexcept {
    // Hiss and clicks show as a difference between one step's error and the next.
    const float jitter_rad2 = (error_rad - last_error_rad_) * (error_rad - last_error_rad_) / 2;
    const float power = std::min(power_of(step.still), power_of(height_) * 2) + tiny_power;
    last_error_rad_ = error_rad;
    hiss_ += (jitter_rad2 * power - hiss_) * share(slow_s);

    const float height = size_of(step.still);
    const float expected = level_ * height_at(motion_.speed);
    const float tallest = std::max(trust::most_usual_share * expected, trust::most_usual_growth * size_of(height_));
    const float surprise = height - std::clamp(height, trust::least_usual_share * expected, tallest);
    const float click = std::max(step.power - power_of(step.still) - (power_ - power_of(height_)), 0.0F);
    const double disturbance = trust::hiss_weight * hiss_ + trust::interference_weight * interference_ +
                               trust::surprise_weight * surprise * surprise + trust::click_weight * click;

    const double speed = std::max({std::abs(motion_.speed), double{heard_speed(step)}, trust::slowest_bend_speed});
    const double thinness = size_of(mirror_) / (1 - size_of(mirror_));
    const double bend_rad2 =
        trust::bend_rad2 * (1 + trust::shared_bend_speed / speed) * (1 + trust::thinness_weight * thinness * thinness);
    return bend_rad2 + disturbance / power + (clipping() ? trust::clipped_rad2 : 0);
}

/// Mends a slip of the phase. The tone is upside down in reverse. If it stays the wrong way up, the phase has slipped
/// by half a turn. Which way is not known, so the count is mended forward and back by turns.
void Carrier::mend_half_turn() noexcept {
    const double moved_cycles = carrier_cycles_per_s * motion_.speed * step_s_;
    wrong_way_cycles_ = std::max(wrong_way_cycles_ - std::copysign(1.0, height_.real()) * moved_cycles, 0.0);
    if (wrong_way_cycles_ < steering::wrong_way_cycles) return;
    mended_half_cycles_ += mended_half_cycles_ % 2 == 0 ? 1 : -1;
    miscounted_cycles_ += steering::half_turn_miscount_cycles;
    height_ = -height_;
    slow_height_ = -slow_height_;
    rumble_.turn_over();
    creep_.turn_over();
    wrong_way_cycles_ = 0;
}

/// Keeps up with the level, the kind of source, and the hum and rumble that are left.
void Carrier::learn(const Step& step) noexcept {
    const double speed = std::abs(motion_.speed);
    leftovers_[0] += (step.leftover - leftovers_[0]) * share(quick_s);
    leftovers_[1] += (leftovers_[0] - leftovers_[1]) * share(quick_s);
    const bool clear = is_clear();
    if (clear) {
        interference_ += (power_of(leftovers_[1]) - interference_) * share(learning::interference_time_s);
    } else if (resting_ && !crawling()) {
        const float most = learning::most_resting_interference * level_;
        const float power = std::min(power_of(slow_height_) / 2, most * most);
        interference_ += (power - interference_) * share(learning::resting_interference_time_s);
    } else {
        interference_ -= interference_ * share(learning::forgetting_time_s);
    }

    if (settled_s_ <= learning::settling_s || clipping() || speed == 0) return;
    const float level = size_of(step.still) / height_at(speed);
    if (purity() > learning::clean_purity) source_.learn(speed, level);
    if (clear && speed < learning::fastest_level_speed) level_ += (level - level_) * share(learning::level_time_s);
}

}  // namespace groovelight
