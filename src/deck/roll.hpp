#pragma once

#include "core/state/snapshot.hpp"

namespace groovelight {

/// A stretch that is repeated only while a pad is held. It leaves the deck's own loop as it was.
struct Roll {
    Region stretch;
    /// The record had this travel when the needle was at the start for the first time, or will have it then.
    double start_travel_s = 0;
    /// This control holds it, and only its release ends it.
    Control held_by = Control::loop_roll;

    bool exists() const noexcept { return stretch.exists(); }
    /// Returns where the needle would be at that travel if it never went round.
    double unwrapped_s(double travel_s) const noexcept { return stretch.start_s + (travel_s - start_travel_s); }
};

}  // namespace groovelight
