#pragma once

#include "analysis/flux.hpp"

#include <vector>

namespace groovelight {

/// How much each kind of flux counts toward the accents.
struct AccentWeights {
    float ratio;
    float bass;
    float rise;
};

/// Returns a blend of the kinds of flux, each less its running mean, and smoothed. Its RMS is 1.
std::vector<float> accents_of(const Flux& flux, const AccentWeights& weights);

/// Returns the length of a beat in steps, for a tempo from 60 to 200, or `off` if there is no pulse.
double find_period(const Flux& flux);

}  // namespace groovelight
