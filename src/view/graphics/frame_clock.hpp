#pragma once

#include <cmath>

namespace groovelight {

/// Gives frames evenly spaced times, however unevenly their drawing starts: judder is a picture made for the wrong
/// moment. It also paces them where the driver does not wait for the screen.
class FrameClock {
public:
    struct Frame {
        double wait_s;   // before starting to draw
        double shown_s;  // when it should reach the screen
    };

    Frame next(double now_s, double period_s) {
        due_s_ += period_s;
        double late_s = now_s - due_s_;
        if (late_s < -0.6 * period_s) return {-late_s - 0.5 * period_s, due_s_ + period_s};
        if (late_s > 0.75 * period_s) {
            const double missed_s = std::floor(late_s / period_s + 0.25) * period_s;
            due_s_ += missed_s;
            late_s -= missed_s;
        }
        due_s_ += 0.05 * late_s;  // a screen's true rate is not quite its stated one
        return {0, due_s_ + period_s};
    }

private:
    double due_s_ = 0;
};

}  // namespace groovelight
