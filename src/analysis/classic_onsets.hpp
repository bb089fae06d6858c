#pragma once

#include "analysis/onsets.hpp"

// The published detectors. They give rough times and no strengths.
namespace groovelight {

std::vector<Onset> aubio_onsets(const Track& track, const Progress& progress);
/// A detection function and the peak picker of Dixon's "Onset Detection Revisited" (2006).
std::vector<Onset> dixon_onsets(const Track& track, OnsetMethod method, const Progress& progress);

}  // namespace groovelight
