#pragma once

#include "analysis/flux.hpp"

#include <span>
#include <vector>

namespace groovelight {

/// Returns the peaks of the flux, with rough times. They mark every sudden sound, breaths and consonants too.
std::vector<Onset> flux_peaks(const Flux& flux);

/// Returns the rough times and the clarity of our own onsets, in order. The clear ones are where the `OnsetNetwork`
/// gives a good chance of a note or a hit, and where a sound leaps out of silence. The other peaks of the flux are kept
/// for a higher sensitivity. `hop_levels` has the RMS at each step.
std::vector<Onset> note_onsets(const Flux& flux, std::span<const float> chances, std::span<const float> hop_levels);

}  // namespace groovelight
