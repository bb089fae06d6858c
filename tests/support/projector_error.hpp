#pragma once

#include "support/gestures.hpp"
#include "support/take.hpp"

namespace groovelight::testing {

/// How far a projected mark lands from its spot on the record, in degrees.
struct GlueError {
    double rms_degrees = 0;
    double worst_degrees = 0;
    // Of the picture, beyond the furthest that the record goes around that time.
    double overshoot_degrees = 0;  // the 99th percentile
    double worst_overshoot_degrees = 0;
    double tremble_degrees = 0;  // RMS distance of a frame's error from the mean of its neighbours', at 60 Hz
};

struct Glue {
    GlueError predicted;
    GlueError straight_line;  // carrying on at the speed of the last 8 ms
    GlueError unpredicted;
};

/// What moves deck a. Errors count from `from_s` on.
struct Movement {
    std::string script;
    Studio studio{};
    double from_s = 0.5;
};

Movement moved_by(const Device& device, const HandPath& path, double seconds, unsigned seed);
/// `position_s` is the needle's place on a Serato record in good condition.
Movement moved_by_timecode(const HandPath& position_s, double seconds);

/// Plays it through the engine, and draws for light that takes `delay_ms`.
Glue glue(Movement movement, std::size_t delay_ms);

/// From 100 s into a record that turns at that speed, with 0.2 % of wow.
HandPath playing_with_wow(double speed);

}  // namespace groovelight::testing
