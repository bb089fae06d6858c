#include "view/panel/crate_scroll.hpp"

#include <imgui.h>

#include <algorithm>
#include <cmath>

namespace groovelight {

void CrateScroll::arrange(Widgets& widgets, Rect room, std::size_t count, ControlId id) {
    constexpr double bar_width = 11;
    constexpr double lines_per_notch = 3;
    const double wheel_notches = room.contains(widgets.pointer()) ? ImGui::GetIO().MouseWheel : 0;
    const Rect bar = room.take_right(bar_width, close_gap);
    room_ = room;
    count_ = count;
    fitting_ = static_cast<std::size_t>(std::max(room.height / crate_line_height, 1.0));
    move(-lines_per_notch * wheel_notches);
    if (count_ > fitting_) show_bar(widgets, bar, id);
}

void CrateScroll::show_bar(Widgets& widgets, const Rect& bar, ControlId id) {
    constexpr double shortest_thumb = 28;
    const auto hidden = static_cast<double>(count_ - fitting_);
    const double length =
        std::max(bar.height * static_cast<double>(fitting_) / static_cast<double>(count_), shortest_thumb);
    const double travel = std::max(bar.height - length, 1.0);
    const auto thumb = [&] { return Rect{bar.x, bar.y + travel * first_ / hidden, bar.width, length}; };
    const Widgets::Touch touch = widgets.touch(bar, id);
    widgets.hint("Drag to scroll the list");
    if (touch.pressed) grip_ = thumb().contains(touch.place) ? touch.place.y - thumb().y : length / 2;
    if (touch.dragged()) move(std::round(hidden * (touch.place.y - grip_ - bar.y) / travel) - first_);
    widgets.fill(bar, colours::surface);
    widgets.fill(thumb(), touch.hovered || touch.down ? colours::text : colours::quiet_text);
}

void CrateScroll::move(double lines) {
    first_ = std::clamp(first_ + lines, 0.0, static_cast<double>(count_ - std::min(count_, fitting_)));
}

void CrateScroll::reveal(std::size_t line) {
    const auto place = static_cast<double>(line);
    if (!shows(line)) move(std::clamp(first_, place + 1 - static_cast<double>(fitting_), place) - first_);
}

std::optional<std::size_t> CrateScroll::line_at(Point point) const {
    for (std::size_t line = first(); line < end(); ++line)
        if (place_of(line).contains(point)) return line;
    return std::nullopt;
}

}  // namespace groovelight
