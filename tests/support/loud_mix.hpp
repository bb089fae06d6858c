#pragma once

#include "support/sounds.hpp"

namespace groovelight::testing {

/// A dense, limited mix at 44.1 kHz, in four passages: a groove, the same with a voice, a break with no drums or bass,
/// and the groove again. Guitars and a bass fill every gap.
struct LoudMix {
    static constexpr double passage_s = 16;
    static constexpr double voice_start_s = passage_s;
    static constexpr double break_start_s = 2 * passage_s;
    static constexpr double length_s = 4 * passage_s;
    /// A kick falls on each whole second, and a snare this long after it.
    static constexpr double snare_s = 0.5;
    /// The voice sings through each odd second.
    static const Sound& sound();
};

}  // namespace groovelight::testing
