#pragma once

namespace groovelight {

/// Where something is and how it moves, in seconds of audio: speed 1 is normal play.
struct Motion {
    double position_s = 0;
    double speed = 0;
    double acceleration_per_s = 0;

    /// Returns the motion this much later, if the acceleration stays as it is.
    Motion after(double time_s) const noexcept {
        return {position_s + time_s * (speed + time_s * acceleration_per_s / 2), speed + time_s * acceleration_per_s,
                acceleration_per_s};
    }
    friend Motion operator+(const Motion& a, const Motion& b) noexcept {
        return {a.position_s + b.position_s, a.speed + b.speed, a.acceleration_per_s + b.acceleration_per_s};
    }
};

}  // namespace groovelight
