#pragma once

#include <bitset>

#include "core/base/triple_buffer.hpp"
#include "core/state/action.hpp"
#include "synth/synth.hpp"

namespace groovelight {

/// What the synthesizer's picture is drawn from.
struct SynthScope {
    std::array<float, 2048> samples{};                // the oldest first
    std::array<float, oscillator_count> envelopes{};  // the greatest among the notes of `instrument`
    Instrument instrument = Instrument::vynth;        // of the last note
    std::bitset<128> keys_down;
    bool sounding = false;
    double rate_hz = 48'000;
    std::uint64_t wavetable_id = 0;  // of its track; 0 for the standard one
};

/// The synthesizer as it is played live. It keeps the last phrase, for a deck. Audio thread only, but for `scope`.
class LiveSynth {
public:
    LiveSynth(const ControlValues& values, double sample_rate_hz);

    /// As `Bank::give_blank`.
    void give_blank(const TrackPin& blank) noexcept { blank_ = blank; }
    /// Call after the action's value has been stored. Ignores what is not the synthesizer's.
    void respond(const Action& action) noexcept;
    /// Adds its sound to `out`, which is no longer than a tick.
    void play(std::span<StereoFrame> out) noexcept;
    void tick() noexcept;
    /// Ends the phrase. Empty if nothing has been played.
    const TrackPin& take_phrase() noexcept;
    const TrackPin& wavetable() const noexcept { return wavetable_; }
    void publish() noexcept;

    SynthScope scope() const { return scopes_.latest(); }

private:
    void begin_note() noexcept;
    void update_patch() noexcept;

    const ControlValues* values_;
    Synth synth_;
    bool running_ = false;
    std::int64_t silent_frames_ = 0;
    std::int64_t frames_since_scope_ = 0;
    TrackPin wavetable_;
    TrackPin old_wavetable_;
    TrackPin blank_;
    TrackPin phrase_;
    Track* capturing_ = nullptr;
    SynthScope scope_;  // its samples are a ring
    std::size_t oldest_sample_ = 0;
    TripleBuffer<SynthScope> scopes_;
};

}  // namespace groovelight
