#pragma once

#include "dsp/compressor.hpp"
#include "synth/voice.hpp"

namespace groovelight {

/// The synthesizer that is played live, and that cuts songs and the demo records. Only the constructor allocates.
class Synth {
public:
    static constexpr std::size_t most_notes = 64;

    Synth(double sample_rate_hz, std::size_t channel_count, const Patch& patch = Patch());

    /// The wavetable that it replaces must last until `changing_wavetable` is false.
    void set_patch(const Patch& patch) noexcept;
    bool changing_wavetable() const noexcept { return context_.old_wavetable != nullptr; }
    /// Its instrument applies to notes to come, and the rest at once. Use `set_sustain` for the pedal.
    Channel& channel(std::size_t index) noexcept { return channels_[index]; }

    /// `velocity` is MIDI's; 0 lets the note go.
    void strike(std::size_t channel, int note, int velocity) noexcept;
    void set_sustain(std::size_t channel, bool down) noexcept;
    void release_all(std::size_t channel) noexcept;

    /// Replaces `out`.
    void render(std::span<StereoFrame> out) noexcept;
    /// Call at regular frames.
    void tick() noexcept;
    bool sounding() const noexcept;
    std::span<const Voice> voices() const noexcept { return voices_; }

private:
    template <typename Act> void for_each_voice(std::size_t channel, Act act) noexcept;

    VoiceContext context_;
    std::vector<Channel> channels_;
    std::vector<Voice> voices_;  // with room for stolen ones to fade out
    std::uint32_t notes_struck_ = 0;
    Compressor compressor_;
};

}  // namespace groovelight
