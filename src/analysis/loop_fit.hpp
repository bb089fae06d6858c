#pragma once

#include "core/track/analysis.hpp"

#include <optional>
#include <vector>

namespace groovelight {

/// A file that holds a whole number of beats.
struct LoopFit {
    double start_s = 0;   // It is 0 unless there is silence before the first beat.
    double length_s = 0;  // It is the file's length, less any padding that an encoder has added.
    int beat_count = 0;   // They are counted at a tempo that is usual for a break.
};

/// Returns the beats of a file that was cut to loop. Its hits must fit a grid that is drawn from its length far better
/// than hits at random times would, and about as well as they fit the grid of any other tempo.
std::optional<LoopFit> fit_loop(const std::vector<Onset>& onsets, double duration_s);

}  // namespace groovelight
