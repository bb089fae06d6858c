#include "view/panel/scroll.hpp"

#include "view/panel/widgets.hpp"

#include <algorithm>
#include <cmath>

namespace groovelight {

void Scroll::arrange(Widgets& widgets, const ScrolledList& list) {
    constexpr double bar_width = 11;
    constexpr double lines_per_notch = 3;
    // A room that was made for so many lines must hold them despite rounding.
    constexpr double slack_lines = 0.001;
    room_ = list.room;
    count_ = list.count;
    fitting_ = static_cast<std::size_t>(std::max(room_.height / list.line_height + slack_lines, 1.0));
    move(room_.contains(widgets.pointer()) ? -lines_per_notch * widgets.wheel_notches() : 0);
    if (count_ > fitting_) show_bar(widgets, room_.take_right(bar_width, close_gap), list.id);
}

void Scroll::show_bar(Widgets& widgets, const Rect& bar, ControlId id) {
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

void Scroll::move(double lines) {
    first_ = std::clamp(first_ + lines, 0.0, static_cast<double>(count_ - std::min(count_, fitting_)));
}

void Scroll::reveal(std::size_t line) {
    const auto place = static_cast<double>(line);
    if (!shows(line)) move(std::clamp(first_, place + 1 - static_cast<double>(fitting_), place) - first_);
}

std::optional<std::size_t> Scroll::line_at(Point point) const {
    for (std::size_t line = first(); line < end(); ++line)
        if (place_of(line).contains(point)) return line;
    return std::nullopt;
}

void show_scrolled_list(Widgets& widgets, ScrolledList list,
                        const std::function<void(std::size_t index, const Rect& key)>& show_key) {
    Scroll& scroll = widgets.kept_scroll(list.id);
    list.line_height += close_gap;
    scroll.arrange(widgets, list);
    for (std::size_t line = scroll.first(); line < scroll.end(); ++line) {
        const Rect place = scroll.place_of(line);
        show_key(line, {place.x, place.y, place.width, place.height - close_gap});
    }
}

}  // namespace groovelight
