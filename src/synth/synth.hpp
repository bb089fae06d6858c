#pragma once

#include "dsp/compressor.hpp"
#include "synth/voice.hpp"

#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

namespace groovelight {

/// The synthesizer that is played live, and that renders songs and the demo records. Only the constructor allocates.
class Synth {
public:
    static constexpr std::size_t most_notes = 64;

    Synth(double sample_rate_hz, std::size_t channel_count, const Patch& patch = Patch());

    /// Changes the instruments. A wavetable that it replaces must last until `changing_wavetable` is false.
    void set_patch(const Patch& patch) noexcept;
    bool changing_wavetable() const noexcept { return context_.old_wavetable != nullptr; }
    /// Returns a channel to change. Its instrument applies to notes to come, and the rest at once. Use `set_sustain`
    /// for the pedal.
    Channel& channel(std::size_t index) noexcept { return channels_[index]; }

    /// Strikes a note with a MIDI velocity. A velocity of 0 lets the note go.
    void strike(std::size_t channel, int note, int velocity) noexcept;
    void set_sustain(std::size_t channel, bool down) noexcept;
    void release_all(std::size_t channel) noexcept;

    /// Writes the next frames over `out`.
    void render(std::span<StereoFrame> out) noexcept;
    /// Moves a change of wavetable on. Call it at regular frames.
    void tick() noexcept;
    bool sounding() const noexcept;
    std::span<const Voice> voices() const noexcept { return voices_; }

private:
    template <typename Act> void for_each_voice(std::size_t channel, Act act) noexcept;
    void make_room() noexcept;

    VoiceContext context_;
    std::vector<Channel> channels_;
    std::vector<Voice> voices_;  // It has room for stolen ones to fade out.
    std::uint32_t notes_struck_ = 0;
    Compressor compressor_;
};

}  // namespace groovelight
