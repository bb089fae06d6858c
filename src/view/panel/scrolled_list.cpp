#include "view/panel/scrolled_list.hpp"

#include <algorithm>
#include <cmath>

namespace groovelight {
namespace {

constexpr double scroll_bar_width = 10;
constexpr double shortest_thumb = 24;

/// Draws the bar, and returns the first row in view, which the bar's thumb may have moved.
double show_scroll_bar(Widgets& widgets, const Rect& bar, const ScrolledList& list, double first, double in_view) {
    const auto count = static_cast<double>(list.count);
    const double thumb = std::min(std::max(bar.height * in_view / count, shortest_thumb), bar.height / 2);
    const double travel = bar.height - thumb;
    const Widgets::Touch touch = widgets.touch(bar, list.id);
    widgets.hint("Drag this, or turn the mouse's wheel, to scroll the list");
    if (touch.down) first = (touch.place.y - bar.y - thumb / 2) / travel * (count - in_view);
    first = std::clamp(first, 0.0, count - in_view);
    widgets.fill(bar, colours::surface);
    widgets.fill({bar.x, bar.y + travel * first / (count - in_view), bar.width, thumb},
                 touch.hovered || touch.down ? colours::text : colours::quiet_text);
    return first;
}

}  // namespace

void show_scrolled_list(Widgets& widgets, const ScrolledList& list,
                        const std::function<void(std::size_t index, const Rect& row)>& show_row) {
    Rect rest = list.room;
    const double in_view = std::max(std::floor((rest.height + close_gap) / (list.row_height + close_gap)), 1.0);
    double& first = widgets.kept_number("first row of " + name_of(list.id));
    if (static_cast<double>(list.count) <= in_view) {
        first = 0;
    } else {
        if (list.room.contains(widgets.pointer())) first -= widgets.wheel_notches();
        first = show_scroll_bar(widgets, rest.take_right(scroll_bar_width, close_gap), list, first, in_view);
    }
    const auto from = static_cast<std::size_t>(std::round(first));
    const std::size_t end = std::min(from + static_cast<std::size_t>(in_view), list.count);
    for (std::size_t index = from; index < end; ++index) show_row(index, rest.take_top(list.row_height, close_gap));
}

}  // namespace groovelight
