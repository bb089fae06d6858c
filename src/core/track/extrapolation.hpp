#pragma once

#include "core/base/units.hpp"

#include <cstddef>
#include <span>

namespace groovelight {

inline constexpr std::size_t most_known_frames = 512;

/// Guesses how `known` would have gone on, by linear prediction (Burg's method). The guess stays within a few percent
/// of the peak of `known`. It looks at the last `most_known_frames`, and does not allocate.
void extrapolate(std::span<const StereoFrame> known, std::span<StereoFrame> out) noexcept;

}  // namespace groovelight
