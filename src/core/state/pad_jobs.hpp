#pragma once

#include "core/state/action.hpp"

#include <span>

namespace groovelight {

/// What one pad of a deck's row does.
struct PadJob {
    const char* label = "";
    Control control = Control::end;
    double value = 1;
    Change change = Change::set;

    ControlId id(std::size_t deck) const noexcept { return {control, is_per_deck(control) ? deck : 0}; }
};

/// Returns the pads of that row from the left. There are eight at most.
std::span<const PadJob> pad_jobs(Pads row) noexcept;

}  // namespace groovelight
