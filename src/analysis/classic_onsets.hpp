#pragma once

#include "analysis/onsets.hpp"

#include <vector>

// These are the published detectors. They give rough times and no strengths.
namespace groovelight {

/// Finds onsets with aubio's spectral flux.
std::vector<Onset> aubio_onsets(const Track& track, const Progress& progress);
/// Finds onsets with a detection function and the peak picker of Dixon's "Onset Detection Revisited" (2006).
std::vector<Onset> dixon_onsets(const Track& track, OnsetMethod method, const Progress& progress);

}  // namespace groovelight
