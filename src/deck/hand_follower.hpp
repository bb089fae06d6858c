#pragma once

#include "dsp/motion_filter.hpp"

namespace groovelight {

/// Says where a hand is now, from a device that reports its position in steps, late, and only when it moves.
/// It follows position, never speed, so it cannot drift: a still hand is exactly where it was last reported.
/// It learns the device's step and pace as it goes.
class HandFollower {
public:
    /// Starts a gesture at position 0.
    void touch(double time_s) noexcept;
    /// The device's smallest move, or 0 to work it out from the reports.
    void set_step(double step_s) noexcept { given_step_s_ = step_s; }
    void report(double time_s, double position_s) noexcept;
    /// Call once a frame, with a time that never goes back.
    Motion at(double time_s) noexcept;

private:
    // A steady drag, a gentle change and a scratch.
    static constexpr MotionFilter::Tuning tuning{{{{0.003, 275}, {150, 0.2}, {1.3e6, 0}}}, 0.001};

    struct Heard {
        MotionFilter filter{tuning};
        double time_s = 0;
        double position_s = 0;
        double overdue_s = 0;  // how far behind the device's usual pace it came
    };

    double step_s() const noexcept { return given_step_s_ > 0 ? given_step_s_ : found_step_s_; }
    void learn_step(double move_s) noexcept;
    void learn_pace(double interval_s, double move_s) noexcept;

    Heard last_;
    Heard before_bunch_;
    double bunch_start_s_ = -1;
    double last_move_s_ = 0;
    double last_interval_s_ = 0;
    double given_step_s_ = 0;
    double found_step_s_ = 0.01;
    double poll_s_ = 0.008;
    double unevenness_s_ = 0;  // of the time between reports
    double lateness_s_ = 0.009;
    bool stopped_ = true;
    double stop_time_s_ = 0;
    double stop_error_s_ = 0;  // how far the prediction had run past the last report
};

}  // namespace groovelight
