#pragma once

#include "view/panel/widgets.hpp"

#include <cstddef>
#include <functional>

namespace groovelight {

/// A list of rows of one height, which may not all fit its room.
struct ScrolledList {
    /// It names the list, and stands for its bar.
    ControlId id{};
    Rect room{};
    std::size_t count = 0;
    double row_height = 0;
};

/// Calls `show_row` for each row that is in view. If some are not, it draws a bar, and that and the wheel scroll.
void show_scrolled_list(Widgets& widgets, const ScrolledList& list,
                        const std::function<void(std::size_t index, const Rect& row)>& show_row);

}  // namespace groovelight
