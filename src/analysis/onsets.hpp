#pragma once

#include "core/track.hpp"

#include <functional>

namespace groovelight {

/// Takes the share done, 0 to 1. Returns false to give up.
using Progress = std::function<bool(double)>;

/// Where sounds begin in a complete track, in seconds: found by aubio's spectral flux, then moved onto the attack.
std::vector<double> find_onsets(const Track& track, const Progress& progress = {});

}  // namespace groovelight
