#pragma once

#include "app/settings/setting_table.hpp"

namespace groovelight {

/// Returns the settings that say where controls start: one for each copy of a `saved` control, and one for the four
/// corners of each projected disc.
std::vector<Setting> control_settings();

}  // namespace groovelight
