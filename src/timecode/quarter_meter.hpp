#pragma once

#include "timecode/tone.hpp"

#include <array>
#include <cstddef>
#include <cstdint>
#include <span>

namespace groovelight {

/// The tone's height over one quarter of a cycle, relative to what its speed should give.
struct Quarter {
    std::int64_t index;  // It starts at a quarter of this many cycles.
    int direction;
    Trace height;
    bool clipped;
};

/// Measures the tone by distance along the groove instead of by time, since that is how the code is laid out.
class QuarterMeter {
public:
    struct Step {
        std::span<const Trace> stills;  // These are the tone's frames, turned back by the loop's phase.
        double start_quarters;          // The first frame starts here.
        double pace_quarters;           // Each frame goes this far.
        double speed;
        bool clipped;
    };

    void push(const Step& step) noexcept;
    /// Returns the quarters that the last step finished.
    std::span<const Quarter> quarters() const noexcept { return std::span(quarters_).first(count_); }

private:
    Quarter open_{};
    float open_weight_ = 0;
    std::array<Quarter, std::size_t{2} * most_step_frames> quarters_{};
    std::size_t count_ = 0;
};

}  // namespace groovelight
