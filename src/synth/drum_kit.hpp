#pragma once

#include "synth/patch.hpp"

namespace groovelight {

/// A falling tone and a burst of filtered noise, after Šach (2021). Times are those of exponential decay.
struct Drum {
    double from_hz;
    double to_hz;
    double fall_s;
    double tone_s;
    double tone;
    double overtone_ratio;  // of a second, weaker tone
    enum class Noise : std::uint8_t { low, band, high } noise_kind;
    double noise_hz;
    double noise_s;
    double noise;
};

/// For `drums` the General MIDI note picks the drum; for `kick` and `snare` it tunes it.
Drum drum_for(Instrument instrument, int note) noexcept;
constexpr bool is_hi_hat(int note) { return note == 42 || note == 44 || note == 46; }

}  // namespace groovelight
