#pragma once

#include <array>

#include "core/track/beat_grid.hpp"

namespace groovelight {

/// Turns the grid's buttons into the three corrections that are stored. Audio thread only.
class GridEditor {
public:
    /// `action` has been stored in `values`. `travel_s` times the taps, since it counts on through a loop.
    void edit(ControlId action, ControlValues& values, const Analysis* analysis, double position_s,
              double travel_s) noexcept;

private:
    struct Tapped {
        double beat_s = off;
        double first_s = off;
    };
    Tapped tap(double position_s, double travel_s) noexcept;

    double first_position_s_ = 0;
    double first_travel_s_ = 0;
    double last_travel_s_ = off;
    std::array<double, 5> sums_{};  // for a line through the taps: of 1, x, x², y and xy
};

}  // namespace groovelight
