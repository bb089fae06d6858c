#pragma once

#include "timecode/lap_timer.hpp"

#include <optional>

namespace groovelight {

/// Compares the phase loop with the trace's laps. When they keep disagreeing, a needle has been set down at speed or
/// the loop has lost its lock, and this says where the loop should start again.
class LockWatch {
public:
    struct Restart {
        double speed;
        double acceleration_per_s;
        double missed_cycles;  // The laps counted these, and the loop did not.
        double speed_error;
    };

    /// Lets a step's time pass. Call it at every step, before `judge`.
    void advance(double step_s) noexcept;
    /// Compares a lap with the loop, and returns a restart if one is due. `height_fits` says that the lap is about as
    /// tall as a tone of its speed should be, and `settled_s` is the time since the last restart.
    std::optional<Restart> judge(Lap lap, bool height_fits, double settled_s) noexcept;
    /// Returns the speed to hold the loop near for a few laps after a slow restart, while it is easily lost again.
    std::optional<double> guiding_speed() const noexcept;

private:
    Restart restart_from(const Lap& lap) noexcept;

    // These are counted from when the laps last agreed with the loop.
    double strayed_cycles_ = 0;
    double strayed_s_ = 0;
    double first_speed_ = 0;
    double first_age_s_ = 0;

    double guiding_speed_ = 0;
    double guiding_left_s_ = 0;
};

}  // namespace groovelight
