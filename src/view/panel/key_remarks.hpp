#pragma once

#include "core/controls/techniques.hpp"
#include "core/state/action.hpp"

#include <string>

namespace groovelight {

/// Says what a key's action is about to do, if the decks' own page would not show that. Otherwise it returns nothing.
std::string remark_on(const Action& action, const ControlValues& before, const Techniques& techniques);

}  // namespace groovelight
