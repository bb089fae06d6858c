#pragma once

#include "synth/patch.hpp"

#include <cstdint>

namespace groovelight {

/// A falling tone and a burst of filtered noise, after Šach (2021). Times are those of exponential decay.
struct Drum {
    enum class Noise : std::uint8_t { low, band, high };

    double from_hz;  // This is the tone's first pitch.
    double to_hz;    // The tone falls toward this pitch.
    double fall_s;
    double tone_s;
    double tone;            // This is the tone's first level.
    double overtone_ratio;  // This is the pitch of a second, weaker tone against the first's, or 1 for none.
    Noise noise_kind;       // This output of the filter is heard.
    double noise_hz;        // This is the filter's frequency.
    double noise_s;
    double noise;  // This is the noise's first level.
};

/// Returns what a note plays. For `drums` the General MIDI note picks the drum; for `kick` and `snare` it tunes it.
Drum drum_for(Instrument instrument, int note) noexcept;
constexpr bool is_hi_hat(int note) { return note == 42 || note == 44 || note == 46; }

}  // namespace groovelight
