#pragma once

#include "synth/patch.hpp"

#include <array>
#include <bitset>

namespace groovelight {

/// What the synthesizer's picture is drawn from.
struct SynthScope {
    /// This is the latest sound, with the oldest sample first.
    std::array<float, 2048> samples{};
    /// The last note was played on this.
    Instrument instrument = Instrument::vynth;
    /// Each is the greatest among the notes of that instrument.
    std::array<float, oscillator_count> envelopes{};
    std::bitset<128> keys_down{};
    bool sounding = false;
    double rate_hz = 48'000;
    /// It is 0 for the standard wavetable.
    std::uint64_t wavetable_id = 0;
};

}  // namespace groovelight
