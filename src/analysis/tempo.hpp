#pragma once

#include "analysis/flux.hpp"

#include <span>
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

/// Returns the greatest of `values`, which has one for each step of the flux, within a step of that time.
double value_near(const Flux& flux, const std::vector<float>& values, double time_s);

/// Takes the times of two beats or more.
double mean_beat_s(std::span<const double> beats_s);

/// Returns the length of a beat in steps, for a tempo from 60 to 200, or `off` if there is no pulse.
double find_period(const Flux& flux);

}  // namespace groovelight
