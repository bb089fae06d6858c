#pragma once

#include "view/panel/widgets.hpp"

namespace groovelight {

/// Every line of the crate's lists is at least this tall.
inline constexpr double crate_line_height = 25;

/// Holds how far one of the crate's lists is scrolled, and says where its lines are.
class CrateScroll {
public:
    /// Lays out `count` lines in `room`, answers the wheel there, and draws a bar at its right if they do not all fit.
    /// Call it first in a frame.
    void arrange(Widgets& widgets, Rect room, std::size_t count, ControlId id);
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

}  // namespace groovelight
