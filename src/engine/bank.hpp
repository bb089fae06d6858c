#pragma once

#include "core/state/snapshot.hpp"
#include "dsp/needle.hpp"
#include "dsp/ramp.hpp"
#include "engine/capture.hpp"

#include <algorithm>

namespace groovelight {

/// One bank of the sampler, after Lippit's Lupa: it captures a sound, and plays it as a loop or as a one-shot.
/// Audio thread only.
class Bank {
public:
    Bank(std::size_t index, ControlValues& values, EventQueue& events, double sample_rate_hz);

    void give_capture_buffer(const Pinned<Track>& buffer) noexcept { capture_.give_buffer(buffer); }
    /// Ends any capture, and puts the track in the bank, stopped. An empty pin empties it.
    void load(const TrackPin& track) noexcept;
    /// Puts in the track that its controls were stored with, unless it has been filled or emptied since the start.
    void restore(const TrackPin& track) noexcept;
    /// Answers a control. Call it after the control's value has been stored.
    void respond(Control control) noexcept;
    void tick() noexcept { update_stretch(false); }
    /// Adds the bank's sound to `out`.
    void play(std::span<StereoFrame> out) noexcept;
    bool capturing() const noexcept { return capture_.running(); }
    void capture(std::span<const StereoFrame> sound) noexcept;

    /// Returns what the bank holds, which is nothing while it captures.
    TrackPin sound() const noexcept { return capturing() ? TrackPin() : track_; }
    BankSnapshot snapshot() const noexcept;

private:
    double& value(Control control) noexcept { return (*values_)[{control, index_}]; }
    void switch_capture(bool on) noexcept;
    void put_in(const TrackPin& track) noexcept;
    void report_sound() const noexcept;
    /// Takes up the controls. `from_start` says that the bank has just been started.
    void update_stretch(bool from_start) noexcept;
    void start_one_shot() noexcept;
    /// Returns true once a one-shot has to fade, to be silent at its end.
    bool is_ending() const noexcept;
    double position_s() const noexcept;
    void drop(double position_s) noexcept;
    void meter(StereoFrame frame) noexcept { level_ = std::max(level_ * level_kept_per_frame_, peak_of(frame)); }

    std::size_t index_;
    ControlValues* values_;
    EventQueue* events_;
    double rate_hz_;
    float level_kept_per_frame_;
    Capture capture_;
    TrackPin track_;
    Needle needle_;
    Region stretch_;
    bool plays_once_ = false;
    bool has_changed_ = false;
    double travel_s_ = 0;
    /// The place in the track is this much ahead of the travel.
    double offset_s_ = 0;
    Ramp speed_;
    Ramp gain_;
    float level_ = 0;
};

}  // namespace groovelight
