#pragma once

#include <algorithm>
#include <array>

#include "core/base/text.hpp"

namespace groovelight {

/// Returns true if the name that a driver gives a socket is that of HDMI or S/PDIF. It is not for a product's name.
inline bool names_digital_socket(std::string_view socket_name) {
    constexpr std::array words{"hdmi", "displayport", "iec958", "spdif", "s/pdif", "digital"};
    const std::string name = lower_case(socket_name);
    return std::any_of(words.begin(), words.end(), [&](const char* word) { return name.find(word) != name.npos; });
}

}  // namespace groovelight
