#include "timecode/generator.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

namespace groovelight {
namespace {

// The phase shifters' corners are spread evenly over the octaves between these. Seven then match a real recording.
constexpr double lowest_shifter_hz = 40;
constexpr double highest_shifter_hz = 1100;

/// The RIAA curve, and so a preamp's gain, is given relative to this frequency.
constexpr double preamp_reference_hz = 1000;
/// A cycle for a 0 has this share of the height of one for a 1.
constexpr double short_cycle_height = 0.75;
/// A needle that seems to go faster than this has been moved, and makes no sound on the way.
constexpr double skip_speed = 50;

/// Each kind of damage is scaled against this, the RMS of a tone whose tall cycles peak at 1.
constexpr double tone_rms = 0.62;
// Hum has this much of its third harmonic, and the gain then makes its RMS 1.
constexpr double hum_third_harmonic = 0.25;
constexpr double hum_gain = 1.37;
/// Rumble is a sum of sines at these frequencies, around a tonearm's resonance.
constexpr std::array rumble_hz{6.1, 9.7, 12.3, 16.9, 23.3};
/// A click dies away with this time constant.
constexpr double click_decay_s = 80e-6;

float scaled_to_db(double unit_rms, double db) { return static_cast<float>(unit_rms * tone_rms * db_to_gain(db)); }

}  // namespace

TimecodeGenerator::TimecodeGenerator(std::size_t format, double sample_rate_hz, const SignalPath& path)
    : format_(&timecode_formats.at(format)),
      code_(&Code::all().at(format)),
      rate_hz_(sample_rate_hz),
      path_(path),
      pulse_(pulse_cycles * cycle_points + 1),
      preamp_(sample_rate_hz),
      cartridge_gain_(std::abs(Riaa::response(preamp_reference_hz) / Riaa::response(format_->carrier_hz))),
      bass_share_(static_cast<float>(1 - std::exp(-2 * pi * path.left_bass_cut_hz / sample_rate_hz))),
      random_(path.seed) {
    for (double& phase : rumble_phases_) phase = std::uniform_real_distribution(0.0, 2 * pi)(random_);
    for (int stage = 0; stage < path.phase_shifters; ++stage) {
        const double corner_hz =
            lowest_shifter_hz * std::pow(highest_shifter_hz / lowest_shifter_hz, (stage + 0.5) / path.phase_shifters);
        const double warped = std::tan(pi * corner_hz / sample_rate_hz);
        phase_shifters_.push_back({.pole = static_cast<float>((1 - warped) / (1 + warped))});
    }
    shape_pulse();
    if (path.playback != Playback::digital) apply_cutting_curve();
}

/// Makes one bit's pulse: two cycles of the tone under a raised cosine, so that neighbouring pulses add up evenly.
void TimecodeGenerator::shape_pulse() {
    for (std::size_t n = 0; n <= 2 * cycle_points; ++n) {
        const double from_middle = static_cast<double>(n) / cycle_points - 1;
        const double turns =
            format_->turning * (from_middle + format_->envelope_lag_cycles) + format_->bit_quarter / 4.0;
        pulse_[n] = std::polar((1 + std::cos(pi * from_middle)) / 2, 2 * pi * turns);
    }
}

/// Passes the pulse through the inverse of the playback curve, as a record is made: two differentiators and one lag.
void TimecodeGenerator::apply_cutting_curve() {
    const double points_per_s = format_->carrier_hz * cycle_points;
    for (const double time_constant_s : {Riaa::bass_pole_s, Riaa::treble_pole_s})
        for (std::size_t n = pulse_.size() - 1; n > 0; --n)
            pulse_[n] += (pulse_[n] - pulse_[n - 1]) * (time_constant_s * points_per_s);
    std::complex<double> lagging;
    for (std::complex<double>& point : pulse_) {
        lagging += (point - lagging) / (1 + Riaa::zero_s * points_per_s);
        point = lagging * std::abs(Riaa::response(format_->carrier_hz));
    }
}

StereoFrame TimecodeGenerator::PhaseShifter::operator()(StereoFrame in) {
    const StereoFrame out = held - in * pole;
    held = in + out * pole;
    return out;
}

/// Returns the groove's two walls at a place, as the sum of the pulses of the last few bits.
std::complex<double> TimecodeGenerator::groove_at(double cycle) const {
    const double place = cycle - format_->envelope_lag_cycles;
    const double point = (place - std::floor(place)) * cycle_points;
    const auto whole_point = std::min(static_cast<std::size_t>(point), cycle_points - 1);
    const std::uint64_t bits =
        code_->bits_from(static_cast<std::int64_t>(std::floor(place)) + 2 - std::int64_t{pulse_cycles});
    std::complex<double> sum;
    for (std::size_t age = 0; age < pulse_cycles; ++age) {
        const std::complex<double>* at = &pulse_[age * cycle_points + whole_point];
        const bool is_tall = (bits >> (pulse_cycles - 1 - age) & 1U) != 0;
        sum +=
            (at[0] + (at[1] - at[0]) * (point - static_cast<double>(whole_point))) * (is_tall ? 1 : short_cycle_height);
    }
    return sum;
}

/// Returns a frame of noise that is unrelated in the two channels. The left is drawn first.
StereoFrame TimecodeGenerator::random_frame() {
    const float left = normal_(random_);
    const float right = normal_(random_);
    return {left, right};
}

/// Returns the next frame of hiss, hum, rumble and clicks together.
StereoFrame TimecodeGenerator::damage() {
    const double time_s = static_cast<double>(frame_) / rate_hz_;
    ++frame_;
    const StereoFrame hiss = random_frame();
    StereoFrame sum{scaled_to_db(hiss.left, path_.noise_db), scaled_to_db(hiss.right, path_.noise_db)};

    const double mains_rad = 2 * pi * path_.hum_hz * time_s;
    const double hum = hum_gain * (std::sin(mains_rad) + hum_third_harmonic * std::sin(3 * mains_rad));
    sum = sum + StereoFrame{1, 1} * scaled_to_db(hum, path_.hum_db);

    // The arm bounces, which the two walls of the groove feel in opposite ways.
    double bounce = 0;
    for (std::size_t n = 0; n < rumble_hz.size(); ++n)
        bounce += std::sin(2 * pi * rumble_hz[n] * time_s + rumble_phases_[n]);
    sum = sum + StereoFrame{1, -1} * scaled_to_db(bounce * std::sqrt(2.0 / rumble_hz.size()), path_.rumble_db);

    click_ = click_ * static_cast<float>(std::exp(-1 / (click_decay_s * rate_hz_)));
    if (std::bernoulli_distribution(std::min(path_.clicks_per_s / rate_hz_, 1.0))(random_)) click_ = random_frame();
    return sum + click_;
}

StereoFrame TimecodeGenerator::next(double position_s) {
    double speed = (position_s - last_position_s_) * rate_hz_;
    last_position_s_ = position_s;
    if (is_off(speed) || std::abs(speed) >= skip_speed) speed = 0;
    const double gain = path_.playback == Playback::digital ? 1 : speed;
    const std::complex<double> wave = is_off(position_s) ? 0 : groove_at(position_s * format_->carrier_hz) * gain;
    StereoFrame frame{static_cast<float>(wave.imag()), static_cast<float>(wave.real())};
    if (path_.playback == Playback::preamp) frame = preamp_(frame * static_cast<float>(cartridge_gain_));

    for (PhaseShifter& shifter : phase_shifters_) frame = shifter(frame);
    lost_bass_ += (frame.left - lost_bass_) * bass_share_;
    frame.left -= lost_bass_;
    frame = frame + StereoFrame{frame.right, frame.left} * static_cast<float>(db_to_gain(path_.crosstalk_db));
    frame.left *= static_cast<float>(db_to_gain(path_.imbalance_db));
    frame = (frame + damage()) * static_cast<float>(path_.level);
    return {std::clamp(frame.left, -1.0F, 1.0F), std::clamp(frame.right, -1.0F, 1.0F)};
}

}  // namespace groovelight
