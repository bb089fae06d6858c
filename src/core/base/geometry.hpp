#pragma once

#include <array>
#include <cmath>

namespace groovelight {

/// In every plane x runs right and y down, so angles run clockwise.
struct Point {
    double x = 0;
    double y = 0;

    static Point polar(double radius, double angle_rad) {
        return {radius * std::cos(angle_rad), radius * std::sin(angle_rad)};
    }
    double length() const { return std::hypot(x, y); }

    friend bool operator==(Point a, Point b) = default;
    friend Point operator+(Point a, Point b) { return {a.x + b.x, a.y + b.y}; }
    friend Point operator-(Point a, Point b) { return {a.x - b.x, a.y - b.y}; }
    friend Point operator*(Point a, double scale) { return {a.x * scale, a.y * scale}; }
    friend double dot(Point a, Point b) { return a.x * b.x + a.y * b.y; }
    friend double cross(Point a, Point b) { return a.x * b.y - a.y * b.x; }
};

struct Rect {
    double x = 0;
    double y = 0;
    double width = 0;
    double height = 0;

    double right() const { return x + width; }
    double bottom() const { return y + height; }
    Point centre() const { return {x + width / 2, y + height / 2}; }
    bool contains(Point point) const { return point.x >= x && point.x < right() && point.y >= y && point.y < bottom(); }
    Rect inset(double by) const { return inset(by, by); }
    Rect inset(double across, double down) const {
        return {x + across, y + down, width - 2 * across, height - 2 * down};
    }
    /// Returns one of `count` equal columns.
    Rect column(std::size_t index, std::size_t count, double gap) const {
        const double pitch = (width + gap) / static_cast<double>(count);
        return {x + pitch * static_cast<double>(index), y, pitch - gap, height};
    }
    /// Returns one of `count` equal rows.
    Rect row(std::size_t index, std::size_t count, double gap) const {
        const double pitch = (height + gap) / static_cast<double>(count);
        return {x, y + pitch * static_cast<double>(index), width, pitch - gap};
    }
    /// Returns a rectangle of that size with the same centre.
    Rect middle(double new_width, double new_height) const {
        return inset((width - new_width) / 2, (height - new_height) / 2);
    }
    /// Cuts a piece off the left, and returns it. The next three do the same at the other sides.
    Rect take(double piece_width, double gap) {
        const Rect piece{x, y, piece_width, height};
        x += piece_width + gap;
        width -= piece_width + gap;
        return piece;
    }
    Rect take_right(double piece_width, double gap) {
        width -= piece_width + gap;
        return {right() + gap, y, piece_width, height};
    }
    Rect take_top(double piece_height, double gap) {
        const Rect piece{x, y, width, piece_height};
        y += piece_height + gap;
        height -= piece_height + gap;
        return piece;
    }
    Rect take_bottom(double piece_height, double gap) {
        height -= piece_height + gap;
        return {x, bottom() + gap, width, piece_height};
    }

    friend bool operator==(const Rect& a, const Rect& b) = default;
};

/// The alignment lets an atomic size work without a lock.
struct alignas(8) PixelSize {
    int width = 0;
    int height = 0;

    Rect rect() const { return {0, 0, static_cast<double>(width), static_cast<double>(height)}; }
    double aspect() const { return static_cast<double>(width) / height; }

    friend bool operator==(const PixelSize& a, const PixelSize& b) = default;
};

using Quadrilateral = std::array<Point, 4>;

/// Returns whether the corners go round one way, as those of a square do from any viewpoint.
bool is_convex(const Quadrilateral& corners);

/// Maps one plane onto another in true perspective, under which straight lines stay straight.
struct Homography {
    std::array<double, 9> rows{1, 0, 0, 0, 1, 0, 0, 0, 1};

    /// Scales, then turns, then moves the origin to `centre`.
    static Homography placing(Point centre, double scale = 1, double angle_rad = 0);
    /// Maps the unit square onto a rectangle.
    static Homography onto(const Rect& rect);
    /// Maps the unit square onto four corners, given clockwise from its top left. They must be convex.
    static Homography onto(const Quadrilateral& corners);

    Point operator()(Point point) const;
    Homography inverse() const;
    /// Returns the mapping that applies `first`, and then this one.
    Homography operator*(const Homography& first) const;
};

}  // namespace groovelight
