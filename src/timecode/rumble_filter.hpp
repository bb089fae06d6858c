#pragma once

#include "timecode/tone.hpp"

#include <cmath>

namespace groovelight {

/// Follows the bouncing of the tonearm, so that it can be taken from the trace. The bounce is opposite in the two
/// channels. It shares its frequencies with a slow tone, so it is found in what the phase loop's tone leaves over.
class RumbleFilter {
public:
    struct Step {
        Trace trace;   // This is the step's mean, with the rumble so far taken out.
        Trace still;   // This is the same, made round and turned back by the loop's phase.
        Trace turn;    // This is the mean of that phase, as a point on the unit circle.
        Trace mirror;  // `TraceShape` explains it.
        double speed;
        float level;
    };

    explicit RumbleFilter(double step_s) noexcept : step_s_(step_s) {}

    void update(const Step& step) noexcept;
    /// Call when the loop's phase is moved by half a turn.
    void turn_over() noexcept { still_by_height_ = -still_by_height_; }
    Trace rumble() const noexcept { return {rumble_, -rumble_}; }
    /// Returns the RMS size of the rumble when the record was last moving briskly.
    float usual_height() const noexcept { return std::sqrt(2 * power_); }

private:
    Trace expected_trace(const Step& step) noexcept;

    double step_s_;
    // The ratio of these running means is the tone's height and phase against what its speed should give.
    Trace still_by_height_;
    float height_squared_ = 0;

    float rumble_ = 0;  // It is that of the right channel.
    float rise_per_step_ = 0;
    float power_ = 0;
};

}  // namespace groovelight
