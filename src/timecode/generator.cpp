#include "timecode/generator.hpp"

#include <algorithm>
#include <utility>

namespace groovelight {
namespace {

// The phase shifters' corners are spread evenly over the octaves between these. Seven then match a real recording.
constexpr double lowest_shifter_hz = 40;
constexpr double highest_shifter_hz = 1100;

}  // namespace

TimecodeGenerator::TimecodeGenerator(std::size_t format, double sample_rate_hz, const SignalPath& path)
    : format_(&timecode_formats.at(format)),
      code_(&Code::all().at(format)),
      rate_hz_(sample_rate_hz),
      path_(path),
      pulse_(pulse_cycles * cycle_points + 1),
      preamp_(sample_rate_hz),
      cartridge_gain_(std::abs(Riaa::response(1000) / Riaa::response(format_->carrier_hz))),
      bass_share_(static_cast<float>(1 - std::exp(-2 * pi * path.left_bass_cut_hz / sample_rate_hz))),
      random_(path.seed) {
    for (double& phase : rumble_phases_) phase = std::uniform_real_distribution(0.0, 2 * pi)(random_);
    for (int stage = 0; stage < path.phase_shifters; ++stage) {
        const double corner_hz =
            lowest_shifter_hz * std::pow(highest_shifter_hz / lowest_shifter_hz, (stage + 0.5) / path.phase_shifters);
        const double warped = std::tan(pi * corner_hz / sample_rate_hz);
        phase_shifters_.push_back({.pole = static_cast<float>((1 - warped) / (1 + warped))});
    }
    for (std::size_t n = 0; n <= 2 * cycle_points; ++n) {
        const double from_middle = static_cast<double>(n) / cycle_points - 1;
        const double turns =
            format_->turning * (from_middle + format_->envelope_lag_cycles) + format_->bit_quarter / 4.0;
        pulse_[n] = std::polar((1 + std::cos(pi * from_middle)) / 2, 2 * pi * turns);
    }
    if (path.playback == Playback::digital) return;

    // A record is cut through the inverse of the playback curve: two differentiators and one lag.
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

std::complex<double> TimecodeGenerator::groove_at(double cycle) const {
    constexpr double short_cycle = 0.75;
    const double place = cycle - format_->envelope_lag_cycles;
    const double point = (place - std::floor(place)) * cycle_points;
    const auto whole_point = std::min(static_cast<std::size_t>(point), cycle_points - 1);
    const std::uint64_t bits =
        code_->bits_from(static_cast<std::int64_t>(std::floor(place)) + 2 - std::int64_t{pulse_cycles});
    std::complex<double> sum;
    for (std::size_t age = 0; age < pulse_cycles; ++age) {
        const std::complex<double>* at = &pulse_[age * cycle_points + whole_point];
        sum += (at[0] + (at[1] - at[0]) * (point - static_cast<double>(whole_point))) *
               ((bits >> (pulse_cycles - 1 - age) & 1U) != 0 ? 1 : short_cycle);
    }
    return sum;
}

StereoFrame TimecodeGenerator::damage() {
    constexpr double tone_rms = 0.62;
    const double time_s = static_cast<double>(frame_++) / rate_hz_;
    const auto scaled = [](double unit_rms, double db) {
        return static_cast<float>(unit_rms * tone_rms * db_to_gain(db));
    };
    StereoFrame sum{scaled(normal_(random_), path_.noise_db), scaled(normal_(random_), path_.noise_db)};
    const double mains_rad = 2 * pi * path_.hum_hz * time_s;
    sum = sum + StereoFrame{1, 1} * scaled(1.37 * (std::sin(mains_rad) + 0.25 * std::sin(3 * mains_rad)), path_.hum_db);

    // The arm bounces, which the two walls of the groove feel in opposite ways.
    constexpr std::array rumble_hz{6.1, 9.7, 12.3, 16.9, 23.3};
    double bounce = 0;
    for (std::size_t n = 0; n < rumble_hz.size(); ++n)
        bounce += std::sin(2 * pi * rumble_hz[n] * time_s + rumble_phases_[n]);
    sum = sum + StereoFrame{1, -1} * scaled(bounce * std::sqrt(2.0 / rumble_hz.size()), path_.rumble_db);

    click_ = click_ * static_cast<float>(std::exp(-1 / (80e-6 * rate_hz_)));
    if (std::bernoulli_distribution(std::min(path_.clicks_per_s / rate_hz_, 1.0))(random_))
        click_ = {normal_(random_), normal_(random_)};
    return sum + click_;
}

StereoFrame TimecodeGenerator::next(double position_s) {
    constexpr double skip_speed = 50;
    double speed = (position_s - std::exchange(last_position_s_, position_s)) * rate_hz_;
    if (!(std::abs(speed) < skip_speed)) speed = 0;
    const std::complex<double> wave = is_off(position_s) ? 0
                                                         : groove_at(position_s * format_->carrier_hz) *
                                                               (path_.playback == Playback::digital ? 1 : speed);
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
