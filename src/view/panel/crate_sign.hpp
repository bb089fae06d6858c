#pragma once

#include "view/panel/widgets.hpp"

namespace groovelight {

/// Draws a small sign, such as an arrow or a tick, as one stroke through points that run from -1 to 1 about `centre`.
inline void show_crate_sign(const Widgets& widgets, Point centre, std::vector<Point> points, Colour ink) {
    constexpr double reach = 4;
    constexpr double stroke = 1.5;
    for (Point& point : points) point = centre + point * reach;
    widgets.line(points, ink, stroke);
}

}  // namespace groovelight
