#pragma once

#include "core/base/triple_buffer.hpp"
#include "engine/capture.hpp"
#include "engine/synth_scope.hpp"
#include "synth/synth.hpp"

namespace groovelight {

/// The synthesizer as it is played live. It keeps the last phrase, for a deck. Audio thread only, but for `scope`.
class LiveSynth {
public:
    /// `play` is never asked for more frames than this.
    static constexpr std::size_t most_frames = 64;

    LiveSynth(const ControlValues& values, EventQueue& events, double sample_rate_hz);

    void give_capture_buffer(const Pinned<Track>& buffer) noexcept { capture_.give_buffer(buffer); }
    /// Fades over to this wavetable, which must not be empty.
    void set_wavetable(const WavetablePin& wavetable) noexcept;
    /// Answers a control. Call it after the control's value has been stored.
    void respond(ControlId id) noexcept;
    /// Adds the synthesizer's sound to `out`.
    void play(std::span<StereoFrame> out) noexcept;
    void tick() noexcept;
    /// Ends the phrase and returns it. The pin is empty if nothing has been played.
    const TrackPin& take_phrase() noexcept;
    /// The pin is empty while the standard wavetable plays.
    const WavetablePin& wavetable() const noexcept { return wavetable_; }
    /// Renews `scope`, if it is due and has anything new to show.
    void publish() noexcept;

    SynthScope scope() const { return scopes_.latest(); }

private:
    void answer_keyboard(Control control, std::size_t input) noexcept;
    void begin_note() noexcept;
    void update_patch() noexcept { synth_.set_patch(Patch(*values_, wavetable_.get())); }

    const ControlValues* values_;
    Synth synth_;
    bool running_ = false;
    std::int64_t silent_frames_ = 0;
    WavetablePin wavetable_;
    WavetablePin fading_wavetable_;
    Capture capture_;
    TrackPin phrase_;
    /// Here the samples are a ring that starts at `oldest_sample_`.
    SynthScope scope_;
    std::size_t oldest_sample_ = 0;
    std::int64_t frames_since_scope_ = 0;
    TripleBuffer<SynthScope> scopes_;
};

}  // namespace groovelight
