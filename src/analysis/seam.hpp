#pragma once

#include "core/state/snapshot.hpp"
#include "core/track/track.hpp"

namespace groovelight {

/// Returns the loop with its end moved by a few milliseconds, to where the sound is most like that at its start. With
/// `keeps_length` both ends move earlier together, so that a loop of whole beats stays in time and keeps its first
/// attack. A loop that is too short to compare comes back as it is.
Region seamless_loop(const Track& track, Region loop, bool keeps_length);

}  // namespace groovelight
