#pragma once

#include "timecode/lap_timer.hpp"
#include "timecode/tone.hpp"

#include <array>
#include <cstddef>

namespace groovelight {

/// The ellipse that crosstalk and unequal channels make of the trace's circle. Where the channels differ with
/// frequency, each speed has its own ellipse, and each direction too, so one is learnt for every octave both ways.
class TraceShape {
public:
    /// Returns the mirror: the trace is the tone, plus the mirror times the tone's conjugate. Its size is always well
    /// below 1.
    Trace mirror_at(double speed) const noexcept;
    /// Learns from a lap, unless it is too rough to show the shape.
    void learn(const Lap& lap) noexcept;

private:
    static constexpr std::size_t octave_count = 8;
    struct Octave {
        Trace mirror{};
        float laps = 0;  // The mirror is the mean of this many.
    };
    using Octaves = std::array<Octave, octave_count>;

    static float octave_of(double speed) noexcept;
    void guess_unheard(double speed, std::size_t below) noexcept;

    Octaves forward_{};
    Octaves reverse_{};
};

}  // namespace groovelight
