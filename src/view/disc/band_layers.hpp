#pragma once

#include "core/track/track.hpp"

#include <cstddef>
#include <vector>

namespace groovelight {

/// Returns the layered waveform of a stretch of a track, as the disc shows it, in that many equal columns. Each column
/// has the heights of the bass, the middle and the treble, from 0 to 1, to be drawn over one another in that order.
/// Columns beyond what has arrived are 0. It needs no OpenGL, and any thread but the audio thread may call it.
std::vector<BandValues> band_layers(const Track& track, double from_s, double to_s, std::size_t columns);

}  // namespace groovelight
