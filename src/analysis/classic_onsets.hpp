#pragma once

#include "analysis/onsets.hpp"

#include <memory>
#include <span>
#include <vector>

namespace groovelight {

/// One of the published detectors: aubio's spectral flux, or a detection function and the peak picker of Dixon's "Onset
/// Detection Revisited" (2006).
class ClassicDetector {
public:
    virtual ~ClassicDetector() = default;

    /// Takes the next hop of a `MonoMix`.
    virtual void add(std::span<const float> hop) = 0;
    /// Returns rough times and no strengths. Call it once, after the last hop.
    virtual std::vector<Onset> finish() = 0;
};

/// Returns null for our own method.
std::unique_ptr<ClassicDetector> make_classic_detector(OnsetMethod method, double sample_rate_hz);

}  // namespace groovelight
