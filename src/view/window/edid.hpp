#pragma once

#include <cstdint>
#include <span>
#include <string>

namespace groovelight {

/// Returns the name in a monitor's EDID, which is its description of itself. It is empty if those bytes hold none.
std::string monitor_name_in(std::span<const std::uint8_t> edid);

}  // namespace groovelight
