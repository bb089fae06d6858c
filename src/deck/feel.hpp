#pragma once

#include "core/track/beat_grid.hpp"
#include "dsp/motion.hpp"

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
    /// A mouse cannot push back, so the record gives way under the finger instead. Call once a frame while it is held.
    Motion give(double travel_s, double speed, double frame_s) noexcept;
    void take_hold() noexcept { give_ = {}; }

private:
    double spring_ = 0;
    double bumps_ = 0;
    double drag_ = 0;
    double texture_ = 0;
    double rest_s_ = 0;  // this and the next are travel
    double beat_s_ = off;
    double level_ = 0;
    Motion give_;
};

}  // namespace groovelight
