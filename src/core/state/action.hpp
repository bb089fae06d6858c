#pragma once

#include "core/controls/controls.hpp"
#include "core/track/track.hpp"

#include <functional>

namespace groovelight {

/// How an action's value meets the control's present one. The engine owns the values, so it does the sum.
enum class Change : std::uint8_t {
    set,
    add,      // for `load`: another cut of the same track, so the place and the cues stay
    cycle,    // the next choice, or the other state of a toggle
    fader,    // the value is a fader's travel, 0 to 1
    pick_up,  // likewise, but ignored until the fader meets the control (soft takeover); `off` drops the control
    fill,     // set only if it is off, and the action's track is on the deck; for a bank, a blank to capture on
};

/// One move of one control: the only way into the engine.
struct Action {
    ControlId id{};
    double value = 0;
    Change change = Change::set;
    /// `wall_clock_s` for live input, seconds from the start for a performance.
    double time_s = 0;
    TrackPin track{};  // for `load` and `fill`
};

using ActionSink = std::function<void(const Action&)>;

}  // namespace groovelight
