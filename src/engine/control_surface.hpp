#pragma once

#include "core/controls/techniques.hpp"
#include "core/state/action.hpp"

namespace groovelight {

/// Keeps the value of every control, and works out what an action makes of it. Audio thread only.
class ControlSurface {
public:
    explicit ControlSurface(Techniques techniques);

    /// Stores the new value, within the control's range. Returns false if the action is to have no effect.
    bool apply(const Action& action) noexcept;
    ControlValues& values() noexcept { return values_; }
    const ControlValues& values() const noexcept { return values_; }

private:
    bool picks_up(ControlId id, double fader) noexcept;

    Techniques techniques_;
    ControlValues values_;
    ControlValues hardware_faders_;  // where each was last heard of, or off
    ControlValues set_by_hardware_;  // the value that it last gave its control
};

}  // namespace groovelight
