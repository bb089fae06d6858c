#pragma once

#include "io/audio/audio_driver.hpp"

namespace groovelight {

using DriverList = std::vector<std::unique_ptr<AudioDriver>>;

/// Returns this build's drivers, in the order that `auto` tries them.
DriverList system_audio_drivers();

}  // namespace groovelight
