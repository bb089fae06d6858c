#pragma once

#include "app/settings/setting_table.hpp"

namespace groovelight {

/// Returns the settings that say where controls start: one for each copy of a `saved` control, except that the four
/// corners of a projected disc share one, as do the two coordinates of its spindle.
std::vector<Setting> control_settings();
/// Returns the key of the setting that holds a `saved` control.
std::string setting_key_of(ControlId id);

}  // namespace groovelight
