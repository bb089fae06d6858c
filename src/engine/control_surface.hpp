#pragma once

#include "core/controls/techniques.hpp"
#include "core/state/action.hpp"
#include "deck/pitch_fader.hpp"

#include <array>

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
    /// Returns the value that a hardware fader gives its control, or `off` if it has not taken it over.
    double picked_up_value(ControlId id, double fader) noexcept;
    bool picks_up(ControlId id, double fader) noexcept;
    /// Returns the value that an action with `Change::add` asks for.
    double sum_of(const Action& action) const noexcept;

    Techniques techniques_;
    ControlValues values_;
    ControlValues hardware_faders_;  // Each holds where its fader last was, or `off`.
    ControlValues set_by_hardware_;  // Each holds the value that its fader last gave the control.
    std::array<PitchFader, deck_count> pitch_faders_;
};

}  // namespace groovelight
