#pragma once

#include "core/track/track.hpp"
#include "synth/wavetable.hpp"

namespace groovelight {

struct Resynthesis {
    std::vector<Harmonics> frames;
    double pitch_hz = 0;  // It is `off` if the sound had no pitch.
};

/// Turns half a second of a track into wavetable frames. Each is one period of the sound, so it plays in tune.
/// Throws Error if there is only silence there.
Resynthesis resynthesise(const Track& track, double from_s);

}  // namespace groovelight
