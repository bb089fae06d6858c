#pragma once

#include "core/base/geometry.hpp"

#include <cstddef>
#include <optional>
#include <string>
#include <vector>

namespace groovelight {

/// A screen or a projector that shows a part of the desktop.
struct ConnectedDisplay {
    /// This is the socket, such as "HDMI-1". Only X11 gives it.
    std::string connector{};
    /// This is what the device calls itself. It is empty if the device does not say.
    std::string monitor{};
    /// This is in the desktop's coordinates.
    Rect bounds{};
    double refresh_hz = 0;  // It is 0 if the driver does not say.

    /// Returns what the settings know it by, such as "HDMI-1: EPSON PJ".
    std::string name() const;
    /// Returns its name and its size, for a list.
    std::string description() const;

    friend bool operator==(const ConnectedDisplay& a, const ConnectedDisplay& b) = default;
};

/// They are in the order in which `projector.display` counts them.
using Displays = std::vector<ConnectedDisplay>;

/// What the projector's page shows of the displays.
struct DisplayList {
    Displays connected;
    /// This is `projector.display_name`. It is empty unless the DJ has chosen a display by name.
    std::string chosen_name;
};

/// Returns the index of the display that has this name. Failing that, it takes the one display that is the same
/// monitor on another connector, or else the one on that connector if either side has no monitor's name.
std::optional<std::size_t> find_display(const Displays& displays, const std::string& name);
/// Returns the index of the first display that holds the point, or else of the nearest. There must be one.
std::size_t display_at(const Displays& displays, Point point);

}  // namespace groovelight
