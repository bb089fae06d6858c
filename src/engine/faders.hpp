#pragma once

#include "core/controls/controls.hpp"

namespace groovelight {

/// A channel fader's audio taper: -12 dB half way, and silent in its last 1.5 %, since real faders stop short.
double volume_gain(double fader) noexcept;
/// What the crossfader and the cut button leave of `deck`: exactly 0 when shut and exactly 1 when open.
double crossfader_gain(const ControlValues& values, std::size_t deck) noexcept;

}  // namespace groovelight
