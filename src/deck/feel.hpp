#pragma once

#include "core/track/beat_grid.hpp"
#include "dsp/motion.hpp"

#include <cstddef>

namespace groovelight {

/// Forces that make a record feel like something else, after Beamish's D'Groove. Audio thread only.
class Feel {
public:
    void configure(const ControlValues& values, std::size_t deck, double travel_s) noexcept;
    bool is_on() const noexcept { return spring_ > 0 || bumps_ > 0 || drag_ > 0 || texture_ > 0; }
    /// Takes in what is under the needle. Call it at regular frames.
    void sense(const BeatGrid& grid, double position_s, double travel_s, double level) noexcept;
    /// Returns the torque on the record. Positive is forward.
    double torque_nm(double travel_s, double speed) const noexcept;
    /// Returns how the record gives way under the finger, since a mouse cannot push back. Call it once a frame while
    /// the record is held.
    Motion give(double travel_s, double speed, double frame_s) noexcept;
    void take_hold() noexcept { give_ = {}; }

private:
    double spring_ = 0;
    double bumps_ = 0;
    double drag_ = 0;
    double texture_ = 0;
    double rest_s_ = 0;    // This is the travel that the spring pulls toward.
    double beat_s_ = off;  // This is the travel at the nearest beat.
    double level_ = 0;
    Motion give_;
};

}  // namespace groovelight
