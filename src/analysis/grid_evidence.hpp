#pragma once

#include "core/track/analysis.hpp"

#include <span>
#include <vector>

namespace groovelight {

/// Weighs how well a track's hits fit a grid, whether they are straight or swung, and whether a machine or a drummer
/// played them.
class GridEvidence {
public:
    /// Returns the natural logarithm of how much likelier the hits are on this grid than at random times. It is
    /// quickest when each tempo is near the last.
    double of(std::span<const Onset> hits, double origin_s, double beat_s);

private:
    void tabulate(double beat_s);

    double tabulated_beat_s_ = 0;
    /// For each grade of strength and each place in a beat, this holds a hit's evidence under each way of playing.
    std::vector<float> evidence_by_place_;
};

}  // namespace groovelight
