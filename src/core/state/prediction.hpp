#pragma once

#include "core/state/snapshot.hpp"

#include <cstddef>

namespace groovelight {

/// Where a record and its platter are at some moment.
struct Pose {
    double position_s = 0;
    double travel_s = 0;
    double platter_travel_s = 0;
};

/// Returns `deck` as it was or will be `ahead_s` after the snapshot. The past is looked up, and the future predicted.
Pose pose_at(const Snapshot& snapshot, std::size_t deck, double ahead_s) noexcept;

}  // namespace groovelight
