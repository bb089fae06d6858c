#pragma once

#include "core/controls/techniques.hpp"
#include "core/state/action.hpp"

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>

namespace groovelight {

/// What a key does.
struct KeyJob {
    Control control = Control::end;
    /// This is the deck, the bank and so on. A deck's control that has none acts on the chosen deck.
    std::optional<std::size_t> copy{};
    Change change = Change::set;
    double value = 1;

    ControlId id(const ControlValues& controls) const {
        return {control, copy.value_or(controls.chosen(Control::deck))};
    }
    /// Returns the same job for that deck, or with nothing, for the chosen one.
    KeyJob on(std::optional<std::size_t> deck) const { return {control, deck, change, value}; }

    /// Reads "play", "a.cue.press 3" or "b.pitch by -0.1". Throws Error.
    static KeyJob parse(std::string_view text, const Techniques& techniques);
    std::string text(const Techniques& techniques) const;

    friend bool operator==(const KeyJob& a, const KeyJob& b) {
        const bool has_same_value = a.value == b.value || (is_off(a.value) && is_off(b.value));
        return a.control == b.control && a.copy == b.copy && a.change == b.change && has_same_value;
    }
};

}  // namespace groovelight
