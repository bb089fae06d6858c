#pragma once

#include "dsp/kernels.hpp"

#include <cstddef>

namespace groovelight {

/// The two filters that together make a track continuous. At 44.1 kHz they are level to 18 kHz, and leave no images of
/// anything below 21 kHz.
///
/// The interpolator is a bare Kaiser window. That has far weaker images than a windowed sinc of its length, but it
/// dulls the treble, by about 6 dB at 18 kHz. So the doubling filter lifts the treble by just as much beforehand.
struct GrooveFilters {
    /// The doubling filter begins to read this many frames before a tile.
    static constexpr std::size_t lead_frames = 31;

    DoublingTaps doubling;
    InterpolationTable interpolation;
};

/// Returns the filters. The first call designs them, and so must not come from the audio thread.
const GrooveFilters& groove_filters();

}  // namespace groovelight
