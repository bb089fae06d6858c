#pragma once

#include "core/state/action.hpp"

#include <optional>

namespace groovelight {

/// Where a control stands and how far it can go, as its owner knows them.
struct Travel {
    double present = 0;
    double low = 0;
    double high = 0;
};

/// Returns the value that an action gives a control that the engine does not keep, as `Change` describes, within its
/// travel. A hardware fader takes over at once. Returns nothing if the action gives no value, or if it is a step or a
/// fader's move that leaves the control where it is.
std::optional<double> value_after(const Action& action, const Travel& travel);

}  // namespace groovelight
