#pragma once

#include "core/controls/technique.hpp"
#include "dsp/motion.hpp"

#include <cmath>

namespace groovelight {

/// A technique as it is being played.
struct PlayedScratch {
    const Technique* technique = nullptr;
    double repeats = 0;
    double cycle_s = 1;  // One repeat takes this long.
    double span_s = 0;   // A whole stroke travels this far.
    double start_s = 0;

    double end_s() const noexcept { return start_s + repeats * cycle_s; }
    /// Returns true while the technique has the fader open, and before and after it.
    bool is_open_at(double time_s) const noexcept {
        return time_s < start_s || time_s >= end_s() || technique->is_open_at(share_at(time_s));
    }
    Motion at(double time_s) const noexcept {
        if (time_s < start_s || time_s >= end_s()) return {};
        const auto [place, slope, curve] = technique->place_at(share_at(time_s));
        return {.position_s = span_s * place,
                .speed = span_s * slope / cycle_s,
                .acceleration_per_s = span_s * curve / (cycle_s * cycle_s)};
    }
    /// Returns how far through its cycle the technique is, from 0 to 1.
    double share_at(double time_s) const noexcept { return std::fmod(time_s - start_s, cycle_s) / cycle_s; }
};

}  // namespace groovelight
