#pragma once

#include "analysis/flux.hpp"

namespace groovelight {

/// Fills in the beats, tempo and downbeat, given the onsets. Music made by a machine gets one constant grid,
/// a drummer gets beats that follow, and sound with no pulse gets none.
void find_beats(const Flux& flux, double duration_s, Analysis& analysis);

}  // namespace groovelight
