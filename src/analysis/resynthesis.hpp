#pragma once

#include "core/base/files.hpp"
#include "synth/wavetable.hpp"

namespace groovelight {

struct Resynthesis {
    std::vector<Harmonics> frames;
    double pitch_hz = 0;  // `off` if the sound had none
};

/// Half a second of a track as wavetable frames. Each is one period of the sound, so it plays in tune.
/// Throws Error if there is only silence there.
Resynthesis resynthesise(const Track& track, double from_s);

/// A WAV of whole frames is taken as it is. Any other sound is resynthesised from its start.
/// Throws Error, naming the file.
std::shared_ptr<Track> load_wavetable(const Path& path);

}  // namespace groovelight
