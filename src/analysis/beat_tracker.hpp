#pragma once

#include "analysis/flux.hpp"
#include "core/track/analysis.hpp"

#include <vector>

namespace groovelight {

/// Returns the times of the beats that the sound itself shows. Music made by a machine gets one constant grid, a
/// drummer gets beats that follow, and sound with no pulse gets none.
std::vector<double> heard_beats(const Flux& flux, const std::vector<Onset>& onsets);

}  // namespace groovelight
