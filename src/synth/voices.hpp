#pragma once

#include "core/units.hpp"

#include <span>
#include <vector>

/// One-shot sounds. Each is the same every time, peaks at 1, and ends in silence.
namespace groovelight::voices {

inline constexpr double sample_rate_hz = 48'000;
using Sound = std::vector<StereoFrame>;

Sound kick();
Sound snare();
Sound hi_hat(double ring_s);
/// Notes are MIDI note numbers.
Sound bass(int note, double length_s);
Sound brass_stab(std::span<const int> notes, double length_s);
/// A breathy sung "ahh", the sound that most scratches are learnt on.
Sound ahh(int note, double length_s);

}  // namespace groovelight::voices
