#pragma once

#include "core/controls/controls.hpp"

#include <functional>
#include <string>

namespace groovelight {

/// How an action's value meets the control's present one. The engine owns the values, so it does the sum.
enum class Change : std::uint8_t {
    set,
    add,
    /// It goes to the next choice, or to the other state of a toggle.
    cycle,
    /// The value is a fader's travel, from 0 to 1.
    fader,
    /// The value is a fader's travel, but is ignored until the fader meets the control (soft takeover). A value of
    /// `off` says that the fader has let go of the control.
    pick_up,
};

/// Who made an action.
enum class Origin : std::uint8_t {
    /// The DJ did, by mouse, keys, controller or OSC. Only these edits to a track's marks are stored.
    hand,
    /// It puts back what was stored: a setting, or a track's mark.
    restore,
    /// A performance file did.
    script,
};

/// One move of one control.
struct Action {
    ControlId id{};
    double value = 0;
    Change change = Change::set;
    /// This is `wall_clock_s` for live input, and seconds from the start for a performance. Live input with a time of
    /// 0 takes effect as soon as all that was sent before it has.
    double time_s = 0;
    Origin origin = Origin::hand;
    /// It came over OSC. That counts as a hand, but is another program's doing, and so cannot be a slip.
    bool is_remote = false;

    /// Returns true if the DJ made it in the window or on a controller.
    bool is_pressed() const { return origin == Origin::hand && !is_remote; }
};

using ActionSink = std::function<void(const Action&)>;
/// Takes the whole text of a field, which is named by a control such as `crate.type`.
using TextSink = std::function<void(ControlId field, const std::string& text)>;

}  // namespace groovelight
