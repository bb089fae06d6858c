#pragma once

#include "timecode/tone.hpp"

#include <array>

namespace groovelight {

/// Notices a slow record moving further than the phase loop has counted. A cartridge's tone is as tall as the record
/// is fast, so any tone that the loop does not account for is travel. It listens to the sum of the channels, which
/// has no rumble and keeps its height when the trace is too thin to show a direction.
class CreepWatch {
public:
    struct Step {
        /// This is the step's mean.
        Trace trace;
        /// This is the same, made round and turned back by the loop's phase. It is 0 while the loop rests.
        Trace followed;
        /// This is the tone, less what the loop predicted.
        Trace leftover;
        /// `TraceShape` explains it.
        Trace mirror;
        double speed;
        float level;
        bool resting;
        bool is_clear;  // The loop is locked to a tone that stands well above the noise.
    };

    explicit CreepWatch(double step_s) noexcept : step_s_(step_s) {}

    /// Takes a step, and returns how many cycles may have gone uncounted in it.
    double uncounted_cycles(const Step& step) noexcept;
    /// Call when the loop's phase is moved by half a turn.
    void turn_over() noexcept { followed_ = -followed_; }

private:
    void learn_background(float power, float level) noexcept;
    void follow_loop(const Step& step) noexcept;
    float filtered_power(Trace trace, float level) noexcept;

    double step_s_;
    std::array<float, 2> smoothed_{};
    float sway_ = 0;
    float power_ = 0;
    float background_power_ = 0;
    Trace followed_;
    float tail_ = 0;
    double run_cycles_ = 0;  // They are counted since the loop last turned round.
    double held_cycles_ = 0;
};

}  // namespace groovelight
