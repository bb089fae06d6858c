#pragma once

#include "core/controls/controls.hpp"

namespace groovelight {

/// Returns true if a control at this value needs the sound card's inputs.
inline bool uses_inputs(Control control, double value) {
    // A bank's sources are the two decks, the master, and then the inputs.
    constexpr int first_input_source = 3;
    if (control == Control::bank_source) return value >= first_input_source;
    return (control == Control::input || control == Control::record_source) && value != 0;
}

/// Returns true if a turntable, a bank or the recording needs them.
inline bool uses_inputs(const ControlValues& controls) {
    for (const Control control : {Control::input, Control::bank_source, Control::record_source})
        for (std::size_t index = 0; index < spec_of(control).copies.count; ++index)
            if (uses_inputs(control, controls.get(control, index))) return true;
    return false;
}

}  // namespace groovelight
