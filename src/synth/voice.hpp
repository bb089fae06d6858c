#pragma once

#include "dsp/state_variable_filter.hpp"
#include "synth/drum_kit.hpp"

#include <array>
#include <cstddef>
#include <cstdint>
#include <span>

namespace groovelight {

/// What the notes of one input, or one part of a song, have in common.
struct Channel {
    Instrument instrument = Instrument::piano;
    double gain = 1;
    double pan = 0;  // It runs from -1 to 1.
    double bend_semitones = 0;
    bool sustain = false;
};

/// What every voice reads as it plays.
struct VoiceContext {
    double rate_hz = 48'000;
    Patch patch;
    /// These are the wavetable before the last change, and how much of it is still heard.
    const Wavetable* old_wavetable = nullptr;
    double old_share = 0;
};

/// One sounding note. It works a few frames ahead, counted from its own start, so blocks may end anywhere.
/// It never allocates.
class Voice {
public:
    static constexpr std::size_t step_frames = 32;

    Voice() = default;
    /// Starts a note. `velocity` is from 0 to 1.
    Voice(std::size_t channel_index, const Channel& channel, int note, double velocity, std::uint32_t seed,
          const VoiceContext& context) noexcept;

    /// Lets the key go. Drums play on regardless.
    void release() noexcept;
    /// Fades out in a few milliseconds.
    void steal() noexcept { stolen_ = true; }
    void add_to(std::span<StereoFrame> out, const Channel& channel, const VoiceContext& context) noexcept;

    bool sounding() const noexcept { return sounding_; }
    bool stolen() const noexcept { return stolen_; }
    bool released() const noexcept { return !is_off(released_s_); }
    Instrument instrument() const noexcept { return instrument_; }
    std::size_t channel() const noexcept { return channel_; }
    int note() const noexcept { return note_; }
    /// Returns the level of each oscillator, from 0 to about 1.
    const std::array<float, oscillator_count>& envelopes() const noexcept { return levels_; }
    /// Returns how much the voice would be missed if it were stolen.
    double worth() const noexcept;

    bool key_down = false;

private:
    using Step = std::array<float, step_frames>;

    /// Makes the next `step_frames` of sound, and leaves them in `ready_`.
    void step(const Channel& channel, const VoiceContext& context) noexcept;
    std::uint32_t phase_after_step(std::uint32_t phase, double hz) const noexcept;
    /// Adds a wave to the step, with the level moving from `from` to `to`. Returns the phase after it.
    std::uint32_t add_wave(const Wave& wave, std::uint32_t phase, double hz, float from, float to) noexcept;
    /// Does the same for one of the oscillators, whose phase and level it keeps.
    void oscillate(std::size_t index, const Wave& wave, double hz, double level) noexcept;
    /// Returns a level that has a short attack, and falls over `release_s` once the key is up.
    double gate(double release_s) const noexcept;
    /// Returns the next sample of white noise, from -1 to 1.
    float noise() noexcept;
    /// Passes the step so far through a low-pass, whose corner glides to `hz`.
    void filter(double hz, float damping) noexcept;

    // Each adds a step to `sound_`. They are in instruments.cpp.
    void play_piano(double hz) noexcept;
    void play_brass(double hz) noexcept;
    void play_bass(double hz) noexcept;
    void play_ahh(double hz) noexcept;
    void play_vynth(double hz, const Patch& patch) noexcept;
    void play_partials(std::size_t index, const Oscillator& own, double hz, double level) noexcept;
    void play_wavetable(double hz, const VoiceContext& context) noexcept;
    void play_drum() noexcept;
    void play_drum_noise() noexcept;

    bool sounding_ = false;
    bool stolen_ = false;
    bool spent_ = false;  // It will never be loud again.
    Instrument instrument_ = Instrument::piano;
    std::size_t channel_ = 0;
    int note_ = 0;
    double velocity_ = 0;
    double rate_hz_ = 0;
    double time_s_ = 0;  // It is that of the end of the step.
    double released_s_ = off;
    double fade_ = 1;            // It falls to 0 once the voice is stolen.
    double position_ = 0;        // This is its place in the wavetable.
    float old_table_share_ = 0;  // This is `VoiceContext::old_share` as of the last step.
    std::uint32_t random_ = 1;
    Drum drum_{};
    std::array<std::uint32_t, oscillator_count> phases_{};
    std::array<float, oscillator_count> levels_{};
    std::array<std::array<float, 3>, oscillator_count> partial_levels_{};
    std::array<StateVariableFilter<float>, 5> filters_{};
    StereoFrame gain_;
    Step sound_{};
    std::array<StereoFrame, step_frames> ready_{};
    std::size_t played_ = step_frames;  // This much of `ready_` has been handed out.
};

}  // namespace groovelight
