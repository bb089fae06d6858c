#pragma once

#include "core/units.hpp"
#include "dsp/motion.hpp"

namespace groovelight {

/// The hand of a baby scratch: minimum-jerk pushes and slower pulls, ending where it began.
struct BabyScratch {
    double repeats = 0;
    double cycle_s = 1;
    double span_s = 0;

    double duration_s() const noexcept { return repeats * cycle_s; }

    Motion at(double time_s) const noexcept {
        if (time_s >= duration_s()) return {};
        const double push_s = 0.45 * cycle_s;
        const double into_s = std::fmod(time_s, cycle_s);
        const bool pushing = into_s < push_s;
        const double stroke_s = pushing ? push_s : push_s - cycle_s;  // a pull is a push with time running back
        const double u = (pushing ? into_s : into_s - cycle_s) / stroke_s;
        return {span_s * smooth_rise(u), span_s * 30 * u * u * (1 - u) * (1 - u) / stroke_s,
                span_s * 60 * u * (1 - u) * (1 - 2 * u) / (stroke_s * stroke_s)};
    }
};

}  // namespace groovelight
