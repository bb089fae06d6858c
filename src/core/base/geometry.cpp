#include "core/base/geometry.hpp"

namespace groovelight {

bool is_convex(const Quadrilateral& corners) {
    constexpr double least_bend = 1e-4;  // A corner whose sides have a smaller cross product counts as straight.
    int clockwise = 0;
    int anticlockwise = 0;
    for (std::size_t n = 0; n < 4; ++n) {
        const double bend = cross(corners[(n + 1) % 4] - corners[n], corners[(n + 2) % 4] - corners[(n + 1) % 4]);
        if (bend > least_bend) ++clockwise;
        if (bend < -least_bend) ++anticlockwise;
    }
    return clockwise == 4 || anticlockwise == 4;
}

Homography Homography::placing(Point centre, double scale, double angle_rad) {
    const Point axis = Point::polar(scale, angle_rad);
    return {{axis.x, -axis.y, centre.x, axis.y, axis.x, centre.y, 0, 0, 1}};
}

Homography Homography::onto(const Rect& rect) { return {{rect.width, 0, rect.x, 0, rect.height, rect.y, 0, 0, 1}}; }

Homography Homography::onto(const Quadrilateral& corners) {
    const auto [a, b, c, d] = corners;
    const Point skew = a - b + c - d;  // A parallelogram has none.
    const double g = cross(skew, d - c) / cross(b - c, d - c);
    const double h = cross(b - c, skew) / cross(b - c, d - c);
    const Point across = b * (1 + g) - a;
    const Point down = d * (1 + h) - a;
    return {{across.x, down.x, a.x, across.y, down.y, a.y, g, h, 1}};
}

Point Homography::operator()(Point point) const {
    const auto row = [&](std::size_t n) { return rows[3 * n] * point.x + rows[3 * n + 1] * point.y + rows[3 * n + 2]; };
    return {row(0) / row(2), row(1) / row(2)};
}

Homography Homography::inverse() const {
    const auto at = [&](std::size_t row, std::size_t column) { return rows[3 * (row % 3) + column % 3]; };
    Homography result;
    for (std::size_t i = 0; i < 3; ++i)
        for (std::size_t j = 0; j < 3; ++j)
            result.rows[3 * j + i] = at(i + 1, j + 1) * at(i + 2, j + 2) - at(i + 1, j + 2) * at(i + 2, j + 1);
    const double determinant = rows[0] * result.rows[0] + rows[1] * result.rows[3] + rows[2] * result.rows[6];
    for (double& value : result.rows) value /= determinant;
    return result;
}

Homography Homography::operator*(const Homography& first) const {
    Homography result{{}};
    for (std::size_t i = 0; i < 3; ++i)
        for (std::size_t j = 0; j < 3; ++j)
            for (std::size_t k = 0; k < 3; ++k) result.rows[3 * i + j] += rows[3 * i + k] * first.rows[3 * k + j];
    return result;
}

}  // namespace groovelight
