#pragma once

#include "core/units.hpp"

#include <span>

namespace groovelight {

/// Guesses how `known` would have gone on, by linear prediction (Burg's method). Never louder than `known`.
void continue_sound(std::span<const StereoFrame> known, std::span<StereoFrame> out);

}  // namespace groovelight
