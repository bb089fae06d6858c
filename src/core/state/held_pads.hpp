#pragma once

#include "core/controls/control_table.hpp"

#include <map>

namespace groovelight {

/// Several pads can hold one control, each at its own value. A drummer's fingers overlap, so only the pad that went
/// down last lets the control go. `Pad` is whatever tells the pads apart.
template <typename Pad> class HeldPads {
public:
    void press(ControlId id, const Pad& pad) { last_pressed_[id] = pad; }
    /// Returns true if the control springs back when this pad comes up.
    bool lets_go(ControlId id, const Pad& pad) const {
        // Two sensors for one touch are no pads, and either must be able to end it.
        if (spec_of(id.control).kind == ValueKind::hold) return true;
        const auto last = last_pressed_.find(id);
        return last == last_pressed_.end() || last->second == pad;
    }

private:
    std::map<ControlId, Pad> last_pressed_;
};

}  // namespace groovelight
