#pragma once

#include "core/controls/controls.hpp"

namespace groovelight {

/// Returns a channel fader's audio taper: -12 dB half way, and silent in its last 1.5 %, since real faders stop short.
double volume_gain(double fader) noexcept;
/// Returns what the crossfader and the cut button leave of `deck`: exactly 0 when shut and exactly 1 when open.
double crossfader_gain(const ControlValues& values, std::size_t deck) noexcept;

/// Returns the share of a level meter's reading that is left after one frame.
inline float meter_kept_per_frame(double sample_rate_hz) noexcept {
    constexpr double meter_fall_s = 0.25;
    return static_cast<float>(1 - 1 / (meter_fall_s * sample_rate_hz));
}

}  // namespace groovelight
