#pragma once

#include <cstddef>
#include <deque>
#include <span>
#include <vector>

namespace groovelight {

/// Holds back each step's bands until the sound after it has been heard, since they are judged against its level.
class BandQueue {
public:
    struct Step {
        std::vector<float> amplitudes;
        float level;  // This is the RMS of the loudest sound within a second and a half.
    };

    BandQueue();

    /// Takes the next step of a `ShortTime`, and the RMS of the hop that gave it.
    void push(std::span<const float> amplitudes, float hop_level);
    /// Lets the remaining steps out.
    void finish() { finished_ = true; }
    bool ready() const;
    /// Call it only when `ready`.
    Step pop();
    /// Returns the RMS at each step so far.
    std::span<const float> hop_levels() const { return hop_levels_; }

private:
    std::deque<std::vector<float>> waiting_;
    std::vector<float> hop_levels_;
    std::deque<std::size_t> leaders_;  // Each of these steps is louder than all after it that are within reach.
    std::size_t next_step_ = 0;
    std::size_t next_in_reach_ = 0;
    float loudest_ = 0;
    bool finished_ = false;
};

}  // namespace groovelight
