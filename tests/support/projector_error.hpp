#pragma once

#include "support/gestures.hpp"

namespace groovelight::testing {

struct GlueError {
    double rms_degrees = 0;
    double worst_degrees = 0;
    double overshoot_degrees = 0;  // of the picture, beyond the furthest that the record goes around that time
};

/// How far a projected mark lands from its spot on a record that moves along `path`, if the light takes `delay_s`.
/// The engine knows the record's travel with this much noise. With no prediction, the picture is of the last snapshot.
GlueError glue_error(const HandPath& path, double delay_s, double noise_s, bool predict);

}  // namespace groovelight::testing
