#include "view/projector/placement.hpp"

#include "core/base/text.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

namespace groovelight {
namespace {

/// Mirrored displays share their top left corner, whatever their sizes. Others may overlap just where the window is.
bool show_the_same(const Rect& a, const Rect& b, Point main_centre) {
    return (a.x == b.x && a.y == b.y) || (a.contains(main_centre) && b.contains(main_centre));
}

/// Returns true if two displays show the main window, and this is one of them.
bool is_mirrored(std::size_t index, const Displays& displays, Point main_centre) {
    const std::size_t main = display_at(displays, main_centre);
    const auto shows_main = [&](const ConnectedDisplay& each) {
        return show_the_same(each.bounds, displays[main].bounds, main_centre);
    };
    return shows_main(displays[index]) && std::count_if(displays.begin(), displays.end(), shows_main) > 1;
}

Placement place_by_name(const std::string& name, const Displays& displays, Point main_centre) {
    const auto waiting = [&](const char* reason) {
        return Placement{.notice = fmt::format("The projector waits for {}, {}.", in_quotes(name), reason)};
    };
    const std::optional<std::size_t> index = find_display(displays, name);
    if (!index) return waiting("which is not connected");
    if (is_mirrored(*index, displays, main_centre)) return waiting("which is mirrored. Extend the desktop onto it");
    if (*index == display_at(displays, main_centre))
        return waiting("which the main window is on. Move that window, or choose another display");
    return {.kind = Placement::Kind::full_screen, .display = *index};
}

/// Returns the last display that does not show the main window.
std::optional<std::size_t> spare_display(const Displays& displays, Point main_centre) {
    const std::size_t main = display_at(displays, main_centre);
    std::optional<std::size_t> spare;
    for (std::size_t index = 0; index < displays.size(); ++index)
        if (index != main && !is_mirrored(index, displays, main_centre)) spare = index;
    return spare;
}

}  // namespace

std::optional<std::size_t> WantedDisplay::index_in(const Displays& displays) const {
    if (number == 0) return find_display(displays, name);
    const auto index = static_cast<std::size_t>(number - 1);
    return index < displays.size() ? std::optional(index) : std::nullopt;
}

Placement place_projector(const WantedDisplay& wanted, const Displays& displays, Point main_centre) {
    if (wanted.is_named()) return place_by_name(wanted.name, displays, main_centre);
    if (displays.empty()) return {.notice = "The projector waits for a display."};
    const auto preview = [&](const std::string& cause) {
        return Placement{.kind = Placement::Kind::preview,
                         .display = display_at(displays, main_centre),
                         .notice = cause + ", so the projector is a preview window."};
    };
    const auto index = wanted.number > 0 ? wanted.index_in(displays) : spare_display(displays, main_centre);
    if (!index && wanted.number > 1) return preview(fmt::format("Display {} is not connected", wanted.number));
    if (displays.size() == 1) return preview("There is no second display");
    if (!index || is_mirrored(*index, displays, main_centre)) return preview("The displays are mirrored");
    return {.kind = Placement::Kind::full_screen, .display = *index};
}

Rect preview_bounds(const Rect& display) {
    constexpr PixelSize largest{960, 540};
    constexpr double most_share = 0.5;  // This is of the display's width, and of its height.
    const double scale =
        std::min({1.0, most_share * display.width / largest.width, most_share * display.height / largest.height});
    const Point size{std::round(largest.width * scale), std::round(largest.height * scale)};
    const Point corner = display.centre() - size * 0.5;
    return {corner.x, corner.y, size.x, size.y};
}

std::optional<Rect> follow_own_display(const Rect& window, const Displays& before, const Displays& now) {
    if (before.empty()) return std::nullopt;
    const ConnectedDisplay& own = before[display_at(before, window.centre())];
    const std::optional<std::size_t> index = find_display(now, own.name());
    if (!index) return std::nullopt;
    const Rect& moved = now[*index].bounds;
    const Point shift{moved.x - own.bounds.x, moved.y - own.bounds.y};
    if (shift.length() == 0) return std::nullopt;
    return Rect{window.x + shift.x, window.y + shift.y, window.width, window.height};
}

}  // namespace groovelight
