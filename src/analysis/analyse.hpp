#pragma once

#include "analysis/onsets.hpp"

namespace groovelight {

/// Finds the onsets, beats and loudness of a complete track. If `progress` gives up, the result is of no use.
Analysis analyse(const Track& track, OnsetMethod method = OnsetMethod::logflux, const Progress& progress = {});

}  // namespace groovelight
