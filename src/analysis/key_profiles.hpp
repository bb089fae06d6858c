#pragma once

#include "core/track/musical_key.hpp"

#include <array>

namespace groovelight {

/// A value for each of the twelve notes of the octave, from C up.
using Chroma = std::array<double, semitones_per_octave>;

/// How much a piece of music uses each note, each bass note, and the triads on each root. The scale does not matter.
struct PitchUse {
    Chroma notes{};
    Chroma bass_notes{};
    Chroma major_triads{};
    Chroma minor_triads{};
};

/// Returns the key whose profile fits that use best.
MusicalKey likeliest_key(const PitchUse& use);

}  // namespace groovelight
