#pragma once

#include "deck/report_clock.hpp"
#include "dsp/motion_filter.hpp"

namespace groovelight {

using HandFilter = MotionFilter<4>;

/// Says how a hand moves, from a device that reports its position in steps, late, and only when it changes.
/// A still hand is exactly where it was last reported, so nothing drifts. It learns the device as it goes.
class HandFollower {
public:
    HandFollower() noexcept;

    /// Starts a gesture at position 0, on a record that has that speed. Until the first report is due, the hand is
    /// taken to be going along with the record.
    void touch(double time_s, double record_speed) noexcept;
    /// Sets the device's smallest move. With 0 it is worked out from the reports.
    void set_step(double step_s) noexcept { given_step_s_ = step_s; }
    /// Sets how much later than usual the hand is told. The later it is, the better its motion is known.
    void set_extra_lag(double lag_s) noexcept { extra_lag_s_ = lag_s; }
    /// Takes in that the hand has moved this far since its last report.
    void report(double time_s, double move_s) noexcept;
    /// Takes in that a wheel's touch sensor has let go. It may now be silent for a moment, and never report that
    /// movement.
    void hear_release(double time_s) noexcept;

    struct Hand {
        Motion motion;
        double lag_s = 0;  // The hand moved like that this long ago.
        bool resting = false;
    };
    /// Returns the hand as it was a few milliseconds ago. Call it once a frame, with a time that never goes back.
    Hand at(double time_s) noexcept;

private:
    /// Times count from 0, so this is well before any of them.
    static constexpr double long_ago_s = -1;

    /// All that is known as of one report.
    struct Heard {
        HandFilter filter;
        ReportClock clock{};
        double arrival_s = 0;
        double taken_s = 0;  // The device is thought to have taken the report at this time.
        double interval_s = 1;
        double position_s = 0;
        bool is_the_touch = true;  // Nothing has been reported since the touch.
    };

    double step_s() const noexcept { return given_step_s_ > 0 ? given_step_s_ : found_step_s_; }
    void learn_step(double move_s) noexcept;
    double merge_bunch(double time_s, double move_s) noexcept;
    double lost_in_gap_s(double time_s, double move_s) const noexcept;
    bool starts_from_rest(double interval_s, double move_s) const noexcept;
    void weigh(double elapsed_s, double doubt_s, double move_s) noexcept;
    bool has_stopped(double time_s) const noexcept;

    Heard last_;
    Heard before_bunch_;
    double joined_s_ = long_ago_s;  // The hand touched a moving record at this time.
    double bunch_start_s_ = long_ago_s;
    double last_move_s_ = 0;
    double given_step_s_ = 0;
    double found_step_s_;
    double extra_lag_s_ = 0;
    double gap_end_s_ = long_ago_s;  // After a release, a wheel may be silent until this time.
    bool resting_ = true;
};

}  // namespace groovelight
