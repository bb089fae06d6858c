#pragma once

#include "analysis/flux.hpp"
#include "core/track/analysis.hpp"

#include <span>

namespace groovelight {

/// Returns how many beats a DJ would count for each of these: a half, one or two. There must be two beats or more.
double likely_scale_of(const Flux& flux, std::span<const Onset> onsets, std::span<const double> beats_s);

}  // namespace groovelight
