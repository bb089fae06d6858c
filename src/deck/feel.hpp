#pragma once

#include "core/beat_grid.hpp"

namespace groovelight {

/// Forces that make a record feel like something else, after Beamish's D'Groove. Audio thread only.
class Feel {
public:
    void configure(const ControlValues& values, std::size_t deck, double travel_s) noexcept;
    bool is_on() const noexcept { return spring_ > 0 || bumps_ > 0 || drag_ > 0 || texture_ > 0; }
    /// Call at regular frames, with what is under the needle.
    void sense(const BeatGrid& grid, double position_s, double travel_s, double level) noexcept;
    /// On the record, forward.
    double torque_nm(double travel_s, double speed) const noexcept;

private:
    double spring_ = 0;
    double bumps_ = 0;
    double drag_ = 0;
    double texture_ = 0;
    double rest_s_ = 0;  // this and the next are travel
    double beat_s_ = off;
    double level_ = 0;
};

}  // namespace groovelight
