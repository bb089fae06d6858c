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
    double length = 1;  // these two are against a baby scratch's
    double span = 1;
    std::vector<Stroke> strokes{};    // each is minimum-jerk, and the last ends at time 1 and place 0
    std::vector<Opening> openings{};  // of the fader; none leaves it alone

    /// With its first and second derivative.
    std::array<double, 3> place_at(double share) const noexcept;
    bool is_open_at(double share) const noexcept;
    /// `other_beat_s` is a beat of the other deck as it is heard, or `off`.
    double cycle_s(const ControlValues& values, double other_beat_s) const noexcept;
    double span_s(const ControlValues& values) const noexcept {
        return span * degrees_to_travel_s(values.get(Control::scratch_span));
    }
};

/// Makes these the choices of the `scratch` controls. Only while no other thread is running.
void use_techniques(std::vector<Technique> techniques);
/// By such a control's value. Null before `use_techniques`.
const Technique* technique_of(double choice) noexcept;

}  // namespace groovelight
