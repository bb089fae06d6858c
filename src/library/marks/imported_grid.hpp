#pragma once

#include "core/track/imported_beats.hpp"

#include <span>
#include <vector>

namespace groovelight {

/// From `first_s` on, beats are `beat_s` apart, until the next run starts.
struct GridRun {
    double first_s = 0;
    double beat_s = 0;

    bool operator==(const GridRun&) const = default;
};

/// Another program's beat grid, with its changes of tempo. The first run's tempo also holds before it.
struct ImportedGrid {
    std::vector<GridRun> runs{};
    /// The first run starts on this beat of its bar, counted from 0.
    int first_count = 0;

    /// Makes a grid from the time of every beat. Beats that lie within a millisecond of a line become one run.
    static ImportedGrid through(std::span<const double> beats_s, int first_count = 0);

    bool empty() const { return runs.empty(); }
    /// Drops the runs that cannot be meant, and puts the rest in order.
    void tidy();
    /// Returns the time of its first beat that is not before the track's start. It must be tidy and not empty.
    double first_beat_s() const;
    /// Returns every beat of a track of that length, and at least two. It must be tidy and not empty.
    ImportedBeats beats(double duration_s) const;

    bool operator==(const ImportedGrid&) const = default;
};

}  // namespace groovelight
