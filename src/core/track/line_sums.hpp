#pragma once

namespace groovelight {

/// The weighted sums from which a straight line is fitted to points by least squares.
struct LineSums {
    double weight = 0;
    double x = 0;
    double xx = 0;
    double y = 0;
    double xy = 0;

    void add(double point_x, double point_y, double point_weight = 1) noexcept {
        weight += point_weight;
        x += point_weight * point_x;
        xx += point_weight * (point_x * point_x);
        y += point_weight * point_y;
        xy += point_weight * (point_x * point_y);
    }

    /// Returns the variance of x times the square of the weight. There is a line only if this is above 0.
    double spread() const noexcept { return weight * xx - x * x; }
    double slope() const noexcept { return (weight * xy - x * y) / spread(); }
    /// Returns the line's y where x is 0.
    double intercept() const noexcept { return (y - slope() * x) / weight; }
};

}  // namespace groovelight
