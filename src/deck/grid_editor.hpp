#pragma once

#include "core/track/beat_grid.hpp"
#include "core/track/line_sums.hpp"

namespace groovelight {

/// Turns the grid's buttons into the corrections that are stored. Audio thread only.
class GridEditor {
public:
    /// Carries out `action`, which has been stored in `values`. `travel_s` times the taps, since it counts on through a
    /// loop.
    void edit(ControlId action, ControlValues& values, const Track* track, double position_s, double travel_s) noexcept;

private:
    struct Tapped {
        double beat_s = off;
        double first_s = off;
    };
    Tapped tap(double position_s, double travel_s) noexcept;

    double first_position_s_ = 0;
    double first_travel_s_ = 0;
    double last_travel_s_ = off;
    LineSums taps_;  // Here x is the number of a tap, and y is the travel since the first.
};

}  // namespace groovelight
