#pragma once

#include "analysis/onsets.hpp"

namespace groovelight {

/// Hears a track in pieces of any length, and finds its onsets, beats, key and loudness.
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

/// Finds the onsets, beats and loudness of a complete track. If `progress` gives up, the result is of no use.
Analysis analyse(const Track& track, OnsetMethod method = OnsetMethod::logflux, const Progress& progress = {});

}  // namespace groovelight
