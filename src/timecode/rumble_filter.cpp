#include "timecode/rumble_filter.hpp"

#include <algorithm>
#include <complex>

namespace groovelight {
namespace {

// The follower has a level and a slope, both of which die away. Tonearms resonate between 6 and 25 Hz.
constexpr double follower_hz = 40;
constexpr float slope_gain = 0.3F;
constexpr double slope_decay_s = 0.01;
constexpr double rumble_decay_s = 0.05;
/// A leftover beyond this share of the level, in one step, is a click or a lost lock.
constexpr float largest_leftover = 0.1F;

// Above this speed the tone cannot be mistaken for rumble, and the rumble's power is measured. Below it the follower
// would eat a slow drag, so it runs only as fast as that power warrants: at half rate for this share of the level.
constexpr double rumble_free_speed = 0.5;
constexpr double rumble_power_time_s = 0.2;
constexpr float half_rate_rumble = 0.005F;

/// The tone's height and phase are fitted over this time.
constexpr double tone_fit_time_s = 0.02;
/// A tone is no longer expected as its mean square height, relative to the level, falls to this.
constexpr float least_height_squared = 1e-5F;

}  // namespace

/// Fits the tone to the loop's phase and speed, and returns the trace that it should give in this step.
Trace RumbleFilter::expected_trace(const Step& step) noexcept {
    const float height = std::copysign(height_at(step.speed), static_cast<float>(step.speed));
    still_by_height_ += (step.still * height - still_by_height_) * share_of(step_s_, tone_fit_time_s);
    height_squared_ += (height * height - height_squared_) * share_of(step_s_, tone_fit_time_s);
    const Trace tone = times(still_by_height_, step.turn) * (height / (height_squared_ + least_height_squared));
    return tone + times(step.mirror, std::conj(tone));
}

void RumbleFilter::update(const Step& step) noexcept {
    const Trace leftover = step.trace - expected_trace(step);
    const float limit = largest_leftover * step.level;
    const float error = std::clamp((leftover.real() - leftover.imag()) / 2, -limit, limit);

    auto gain = static_cast<float>(2 * pi * follower_hz * step_s_);
    const float half_rate_height = half_rate_rumble * step.level;
    if (std::abs(step.speed) > rumble_free_speed)
        power_ += (rumble_ * rumble_ - power_) * share_of(step_s_, rumble_power_time_s);
    else gain *= power_ / (power_ + half_rate_height * half_rate_height);
    rise_per_step_ += slope_gain * gain * gain * error - rise_per_step_ * share_of(step_s_, slope_decay_s);
    rumble_ += gain * error + rise_per_step_ - rumble_ * share_of(step_s_, rumble_decay_s);
}

}  // namespace groovelight
