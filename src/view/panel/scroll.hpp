#pragma once

#include "core/base/geometry.hpp"
#include "core/controls/controls.hpp"

#include <algorithm>
#include <cstddef>
#include <functional>
#include <optional>

namespace groovelight {

class Widgets;

/// A list of lines of one height, which may not all fit its room.
struct ScrolledList {
    /// It names the list, and stands for its bar.
    ControlId id{};
    Rect room{};
    std::size_t count = 0;
    /// The lines are made a little taller than this if that fills the room.
    double line_height = 0;
};

/// Holds how far a list is scrolled, and says where its lines are.
class Scroll {
public:
    /// Lays the lines out, answers the wheel, and draws a bar at the right if they do not all fit. Call it first in a
    /// frame.
    void arrange(Widgets& widgets, const ScrolledList& list);
    /// Scrolls by that many lines, which may be a fraction.
    void move(double lines);
    /// Scrolls just enough to show that line.
    void reveal(std::size_t line);

    /// Returns the room for the lines, without the bar.
    const Rect& room() const { return room_; }
    std::size_t first() const { return static_cast<std::size_t>(first_); }
    /// Returns the line after the last that is on show.
    std::size_t end() const { return std::min(first() + fitting_, count_); }
    bool shows(std::size_t line) const { return line >= first() && line < end(); }
    Rect place_of(std::size_t line) const { return room_.row(line - first(), fitting_, 0); }
    std::optional<std::size_t> line_at(Point point) const;

private:
    void show_bar(Widgets& widgets, const Rect& bar, ControlId id);

    Rect room_;
    std::size_t count_ = 0;
    std::size_t fitting_ = 1;
    double first_ = 0;
    /// The mouse holds the bar's thumb this far below its top.
    double grip_ = 0;
};

/// Calls `show_key` for each line that is in view, with a gap below each. The panel keeps how far it is scrolled.
void show_scrolled_list(Widgets& widgets, ScrolledList list,
                        const std::function<void(std::size_t index, const Rect& key)>& show_key);

}  // namespace groovelight
