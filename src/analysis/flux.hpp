#pragma once

#include "analysis/short_time.hpp"

namespace groovelight {

/// How much the sound grows at each step of a `ShortTime`, in bands a quarter tone wide. Each band is compared with
/// the most that it or a neighbour had 20 to 40 ms before, so that vibrato, beating and noise do not count.
struct Flux {
    double step_s = 0.01;
    std::vector<float> ratio;  // the mean logarithm of the bands' growth, which hears quiet sounds beside loud ones
    std::vector<float> bass;   // the same below 160 Hz
    std::vector<float> rise;   // the sum of the growth in amplitude
    std::vector<float> level;  // of the loudest sound within a second and a half

    /// Where an attack lies that peaks at this step: the window hears it coming.
    double time_of(double step) const { return (step - ShortTime::lead_steps) * step_s + 0.005; }
    double step_at(double time_s) const { return (time_s - time_of(0)) / step_s; }
};

/// If `progress` gives up, the rest is zeros.
Flux measure_flux(const Track& track, const Progress& progress);

}  // namespace groovelight
