#pragma once

#include "core/track/analysis.hpp"

#include <span>
#include <vector>

namespace groovelight {

/// Weighs how well a track's hits fit a grid of about one tempo, whether they are straight or swung, and whether a
/// machine or a drummer played them.
class GridEvidence {
public:
    /// It serves for grids whose beats last within a few percent of `beat_s`.
    explicit GridEvidence(double beat_s);

    /// Returns the natural logarithm of how much likelier the hits are on this grid than at random times.
    double of(std::span<const Onset> hits, double origin_s, double beat_s) const;

private:
    /// For each place in a beat, this holds the evidence of one hit under each way of playing.
    std::vector<float> evidence_by_place_;
};

}  // namespace groovelight
