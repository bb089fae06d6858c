#pragma once

#include "core/controls/controls.hpp"
#include "synth/wavetable.hpp"

#include <array>
#include <cstddef>
#include <cstdint>

namespace groovelight {

/// These are in the order of their controls' choices.
enum class Instrument : std::uint8_t { piano, kick, snare, drums, brass, vynth, wavetable, bass, ahh };
enum class Waveform : std::uint8_t { sine, square, triangle, saw, partials };
enum class Curve : std::uint8_t { linear, exponential, sine, cosine, step, ripple, bounce };

/// Returns the curve's height, which goes from 0 to 1 as `share` does.
double rise_along(Curve curve, double share) noexcept;

/// One of the vynth's three oscillators, after Cannas (2018).
struct Oscillator {
    /// The sum of the partials is divided by this, so that it is about as loud as the other waves.
    static constexpr double partials_headroom = 1.5;

    Waveform wave;
    double ratio;  // This is its frequency over the note's.
    std::array<double, 3> partials;
    double phase;  // It is counted in cycles.
    double gain;
    double attack_s;
    double decay_s;
    double sustain;
    double release_s;
    Curve attack_curve;
    Curve release_curve;

    /// Returns the level at `time_s` while the key is down.
    double held_level(double time_s) const noexcept;
    /// Returns the level at `time_s`. `released_s` is when the key came up, or `off`.
    double envelope(double time_s, double released_s) const noexcept;
};

/// What the DJ can change of the instruments.
struct Patch {
    explicit Patch(const ControlValues& values = {}, const Wavetable* table = nullptr) noexcept;

    std::array<Oscillator, oscillator_count> oscillators{};
    const Wavetable* wavetable;
    double position;  // This is the place in the wavetable, from 0 to 1.
};

/// The fixed waveforms. The first call must not be on the audio thread.
struct Waves {
    static const Waves& get();
    const Wave& of(Waveform form) const noexcept { return plain[static_cast<std::size_t>(form) % plain.size()]; }

    std::array<Wave, 4> plain;
    Wave piano;
    Wave piano_cubed;
};

/// Returns, for drawing, the height of one of an instrument's oscillators `share` of the way through its cycle.
float shape_of(Instrument instrument, std::size_t oscillator, const Patch& patch, double share) noexcept;

}  // namespace groovelight
