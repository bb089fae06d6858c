#pragma once

#include "timecode/tone.hpp"

#include <array>
#include <cstddef>
#include <optional>
#include <span>

namespace groovelight {

/// One trip of the trace round the origin.
struct Lap {
    double speed;
    double tracked_speed;  // This is the phase loop's mean over the same frames.
    double age_s;          // It runs from the middle of the lap to the end of the step.
    double fresh_cycles;   // No earlier lap covered this part of it.
    bool is_first;         // No lap came before it since the trace began to go this way round.
    float height;          // This is the RMS about the lap's own centre.
    Trace stretch;         // This is the mean square over the mean power: 0 for a circle, and of size 1 for a line.
    float purity;          // It is near 1 for a tone, and less for noise that happened to go round.
    bool clipped;
};

/// Times the trace's laps. A lap is one cycle of the tone whatever the trace's shape, and timing it needs no lock, so
/// this is a coarse measure that cannot settle on a wrong speed as a phase loop can.
class LapTimer {
public:
    struct Step {
        std::span<const Trace> frames;
        float level;  // This is the tone's height at speed 1.
        double tracked_speed;
        bool clipped;
    };

    explicit LapTimer(double frame_s) noexcept : frame_s_(frame_s) {}

    /// Returns the last lap that ended in this step, if one did. Laps overlap: one ends at each axis.
    std::optional<Lap> push(const Step& step) noexcept;

private:
    /// Sums over the way from one axis to the next.
    struct Leg {
        float frames = 0;
        float tracked_cycles = 0;
        Trace sum{};
        Trace square{};
        float power = 0;
        float change_power = 0;
        bool clipped = false;
    };

    float smoothing_for(const Step& step) noexcept;
    int cross_axes(Trace from, Trace to, float pace_cycles) noexcept;
    Lap last_lap(int fresh_legs, float smoothing) const noexcept;

    double frame_s_;
    float power_ = 0;
    double loud_s_ = 0;  // The trace has been far louder than that for this long.
    std::array<Trace, 2> smoothed_{};
    int direction_ = 1;
    int quadrants_behind_ = 0;  // They are counted from the furthest that the trace has reached.
    int legs_in_a_row_ = 0;
    std::array<Leg, 4> legs_{};
    std::size_t oldest_leg_ = 0;
    Leg open_leg_;
};

}  // namespace groovelight
