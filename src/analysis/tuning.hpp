#pragma once

#include "analysis/partials.hpp"

#include <complex>
#include <optional>
#include <span>
#include <vector>

namespace groovelight {

/// Returns the tuning that the partials of these windows agree on, or none for sound without pitch. A turn of its angle
/// is a semitone sharp, and its size is the weight of the agreement, so the tunings of several passages can be added.
std::optional<std::complex<double>> tuning_of(std::span<const std::vector<Partial>> windows);

}  // namespace groovelight
