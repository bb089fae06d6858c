#pragma once

#include "analysis/flux.hpp"

namespace groovelight {

/// A blend of the kinds of flux, each less its running mean, and smoothed. Its deviation is 1.
std::vector<float> accents_of(const Flux& flux, float ratio_weight, float bass_weight, float rise_weight);

/// The length of a beat in steps, for a tempo from 60 to 200; `off` if there is no pulse.
double find_period(const Flux& flux);

}  // namespace groovelight
