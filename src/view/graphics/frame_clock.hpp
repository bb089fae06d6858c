#pragma once

#include <cmath>

namespace groovelight {

/// Gives frames evenly spaced times, however unevenly their drawing starts: judder is a picture made for the wrong
/// moment. It also paces them where the driver does not wait for the screen.
class FrameClock {
public:
    struct Frame {
        double wait_s;   // Wait this long before starting to draw.
        double shown_s;  // The frame should reach the screen at this time.
    };

    Frame next(double now_s, double period_s) {
        due_s_ += period_s;
        double late_s = now_s - due_s_;
        if (late_s < -earliest_periods * period_s)
            return {.wait_s = -late_s - paced_lead_periods * period_s, .shown_s = due_s_ + period_s};
        if (late_s > latest_periods * period_s) {
            const double missed_s = std::floor(late_s / period_s + (1 - latest_periods)) * period_s;
            due_s_ += missed_s;
            late_s -= missed_s;
        }
        due_s_ += drift_share * late_s;
        return {.wait_s = 0, .shown_s = due_s_ + period_s};
    }

private:
    /// A frame that starts earlier than this was not held back by the driver, so it is made to wait.
    static constexpr double earliest_periods = 0.6;
    /// Such a frame waits until this long before it is due.
    static constexpr double paced_lead_periods = 0.5;
    /// A frame that starts later than this has missed its turn, and takes a later one.
    static constexpr double latest_periods = 0.75;
    /// A screen's true rate is not quite its stated one, so the schedule moves by this share of each frame's lateness.
    static constexpr double drift_share = 0.05;

    double due_s_ = 0;
};

}  // namespace groovelight
