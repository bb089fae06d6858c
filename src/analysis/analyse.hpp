#pragma once

#include "analysis/onsets.hpp"

#include <functional>
#include <memory>
#include <span>

namespace groovelight {

/// Takes the share done, 0 to 1. Returns false to give up.
using Progress = std::function<bool(double)>;

/// Hears a track in pieces, and finds its onsets, beats, key and loudness. The result does not depend on the lengths of
/// the pieces. It keeps none of the sound, but only a few numbers for each hundredth of a second.
class Analyser {
public:
    Analyser(double sample_rate_hz, OnsetMethod method);
    ~Analyser();

    void add(std::span<const StereoFrame> frames);
    /// Call it once, after the last piece.
    Analysis finish();

private:
    struct State;
    std::unique_ptr<State> state_;
};

/// Puts a complete track through an `Analyser`. If `progress` gives up, the result is of no use.
Analysis analyse(const Track& track, OnsetMethod method = OnsetMethod::logflux, const Progress& progress = {});

}  // namespace groovelight
