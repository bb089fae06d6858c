#pragma once

#include "core/base/units.hpp"

namespace groovelight {

/// The tempos that a DJ's music has. An analysed tempo outside them is doubled or halved.
struct TempoRange {
    double slowest_bpm = 65;
    double fastest_bpm = 178;

    /// Returns the power of two that brings `bpm` into the range, and is nearest to `likely_scale`. A range of less
    /// than an octave may have none, and then gets the one that misses it by least.
    double scale_for(double bpm, double likely_scale) const noexcept;
    bool operator==(const TempoRange&) const = default;
};

}  // namespace groovelight
