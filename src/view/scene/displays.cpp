#include "view/scene/displays.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <string_view>

namespace groovelight {
namespace {

constexpr std::string_view after_connector = ": ";

/// Returns the index of the display that fits, or nothing if none or several do.
template <typename Fits> std::optional<std::size_t> only_display(const Displays& displays, const Fits& fits) {
    if (std::count_if(displays.begin(), displays.end(), fits) != 1) return std::nullopt;
    return static_cast<std::size_t>(std::find_if(displays.begin(), displays.end(), fits) - displays.begin());
}

double distance_outside(const Rect& rect, Point point) {
    const Point nearest{std::clamp(point.x, rect.x, rect.right()), std::clamp(point.y, rect.y, rect.bottom())};
    return (point - nearest).length();
}

}  // namespace

std::string ConnectedDisplay::name() const {
    if (connector.empty() || monitor.empty()) return connector + monitor;
    return fmt::format("{}{}{}", connector, after_connector, monitor);
}

std::string ConnectedDisplay::description() const {
    return fmt::format("{}  ({:.0f}x{:.0f})", name(), bounds.width, bounds.height);
}

std::optional<std::size_t> find_display(const Displays& displays, const std::string& name) {
    if (name.empty()) return std::nullopt;
    const auto has_name = [&](const ConnectedDisplay& each) { return each.name() == name; };
    if (const auto index = only_display(displays, has_name)) return index;

    // A name of one part may be a connector's or a monitor's.
    const std::size_t split = name.find(after_connector);
    const bool has_both = split != std::string::npos;
    const std::string connector = name.substr(0, split);
    const std::string monitor = has_both ? name.substr(split + after_connector.size()) : name;
    const auto is_that_monitor = [&](const ConnectedDisplay& each) {
        return !monitor.empty() && each.monitor == monitor;
    };
    if (const auto index = only_display(displays, is_that_monitor)) return index;
    return only_display(displays, [&](const ConnectedDisplay& each) {
        return each.connector == connector && (!has_both || each.monitor.empty());
    });
}

std::size_t display_at(const Displays& displays, Point point) {
    auto found = std::find_if(displays.begin(), displays.end(),
                              [&](const ConnectedDisplay& each) { return each.bounds.contains(point); });
    if (found == displays.end()) {
        found = std::min_element(displays.begin(), displays.end(), [&](const auto& a, const auto& b) {
            return distance_outside(a.bounds, point) < distance_outside(b.bounds, point);
        });
    }
    return static_cast<std::size_t>(found - displays.begin());
}

}  // namespace groovelight
