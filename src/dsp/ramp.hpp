#pragma once

#include "core/base/units.hpp"

#include <cmath>

namespace groovelight {

/// A value that reaches each new goal in a fixed time, along an S-curve, and then equals it exactly.
/// A goal that comes in mid-move is taken up without a kink.
class Ramp {
public:
    Ramp(float value, double duration_s, double sample_rate_hz) noexcept
        : length_(static_cast<int>(std::fmax(duration_s * sample_rate_hz, 2))), goal_(value), value_(value) {}

    void aim(float goal) noexcept {
        if (goal == goal_) return;
        goal_ = goal;
        frames_left_ = length_;
    }
    void jump(float value) noexcept {
        goal_ = value;
        value_ = value;
        slope_ = 0;
        frames_left_ = 0;
    }
    void set(float goal, bool at_once) noexcept {
        if (at_once) jump(goal);
        else aim(goal);
    }

    float next() noexcept {
        if (frames_left_ == 0) return value_;
        --frames_left_;
        if (frames_left_ == 0) {
            slope_ = 0;
            value_ = goal_;
            return value_;
        }
        // This is the acceleration of the cubic that arrives at the goal, at rest, in the frames that are left.
        const auto left = static_cast<float>(frames_left_ + 1);
        slope_ += (6 * (goal_ - value_) - (4 * left - 2) * slope_) / (left * (left + 1));
        value_ += slope_;
        return value_;
    }

    float value() const noexcept { return value_; }
    float goal() const noexcept { return goal_; }
    bool rests_at(float value) const noexcept { return frames_left_ == 0 && value_ == value; }

private:
    int length_;
    int frames_left_ = 0;
    float goal_;
    float value_;
    float slope_ = 0;
};

}  // namespace groovelight
