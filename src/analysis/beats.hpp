#pragma once

#include "analysis/flux.hpp"
#include "core/track/analysis.hpp"

namespace groovelight {

/// Fills in the beats, the tempo with its likely scale, and the downbeat, given the onsets. A file that was cut to loop
/// gets them from its length, any other from its pulse, and sound with neither gets none.
void find_beats(const Flux& flux, double duration_s, Analysis& analysis);

}  // namespace groovelight
