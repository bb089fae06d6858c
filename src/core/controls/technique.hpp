#pragma once

#include <vector>

#include "core/controls/controls.hpp"

namespace groovelight {

/// One cycle of a scratch. Times are shares of the cycle, and places shares of its span.
struct Technique {
    struct Stroke {
        double until;
        double place;
    };
    struct Opening {
        double from;
        double to;
    };

    std::string name;
    /// The length of a cycle and the span of a stroke are multiples of a baby scratch's.
    double length = 1;
    double span = 1;
    /// Each stroke is minimum-jerk, and the last ends at time 1 and place 0.
    std::vector<Stroke> strokes{};
    /// These are the times when the fader is open. With none, the fader is left alone.
    std::vector<Opening> openings{};

    /// Returns the place at that time, with its first and second derivative.
    std::array<double, 3> place_at(double share) const noexcept;
    bool is_open_at(double share) const noexcept;
    /// Returns how long one cycle lasts. `other_beat_s` is a beat of the other deck as it is heard, or `off`.
    double cycle_s(const ControlValues& values, double other_beat_s) const noexcept;
    double span_s(const ControlValues& values) const noexcept {
        return span * degrees_to_travel_s(values.get(Control::scratch_span));
    }
};

}  // namespace groovelight
