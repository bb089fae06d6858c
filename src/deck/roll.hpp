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
    /// Returns where the needle is at that travel. Before the start it is still running into the stretch, unless the
    /// record plays backwards.
    double place_s(double travel_s, bool backwards) const noexcept {
        const double unwrapped_s = stretch.start_s + travel_s - start_travel_s;
        return unwrapped_s < stretch.start_s && !backwards ? unwrapped_s : stretch.wrap(unwrapped_s);
    }
};

}  // namespace groovelight
