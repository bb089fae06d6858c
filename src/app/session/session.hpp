#pragma once

#include "app/session/browser.hpp"
#include "app/session/capture_buffers.hpp"
#include "app/session/mark_sync.hpp"
#include "app/session/notice_board.hpp"
#include "app/session/synth_editor.hpp"
#include "app/settings/settings.hpp"
#include "engine/live_input.hpp"
#include "io/performance/performer.hpp"
#include "io/performance/recorder.hpp"
#include "view/scene/view.hpp"

namespace groovelight {

/// Live play, without its windows: the sound card, the engine, controllers, loading and storing.
/// Apart from `start` and `stop`, any thread but the audio thread may call it.
class Session {
public:
    /// Throws Error only if the performance's MIDI mapping cannot be read.
    Session(Settings settings, Performance performance);
    ~Session();

    void start();
    /// False if a driver or a drive hangs, so that the process should leave without destroying this.
    bool stop();
    bool finished() const { return finished_; }

    void send(const Action& action);
    /// Replaces any load still under way for that deck. The deck plays on until the new track can be played.
    /// A folder or playlist goes into the crate.
    void load(ControlId id, const Path& path);
    void load(std::size_t deck, const Path& path) { load({Control::load, deck}, path); }
    void notify(Severity severity, const std::string& text) { notices_.post(severity, text); }
    Snapshot snapshot() const { return engine_.snapshot(); }
    AudioStatus audio_status() const { return audio_.status(); }
    /// For a frame that reaches the screen, or leaves for the projector, at that wall-clock time.
    Scene scene(double shown_s, View view);

private:
    Notify notifier();
    void tend(const std::stop_token& stop);
    void put_on_loaded_tracks();
    void perform(double time_s);
    void report_vinyl_faults(const Snapshot& now);
    void carry_out(const Action& action);
    void save();
    void change_sound(const Action& action);
    void tend_osc(bool wanted);
    std::array<bool, deck_count> playing() const;

    Settings settings_;
    NoticeBoard notices_;
    LoadedTracks tracks_;  // before everything that pins its tracks
    AudioOutput audio_;
    Engine engine_;
    LiveInput input_;
    std::atomic<bool> finished_ = false;

    std::mutex mutex_;
    std::vector<std::pair<ControlId, std::shared_ptr<LoadJob>>> coming_;
    std::vector<Action> requests_;  // for the program, not the engine

    // The tending thread's own.
    std::deque<Action> scripted_;
    std::deque<Action> scripted_requests_;
    Performer performer_;
    MarkSync cues_;
    Browser browser_;
    CaptureBuffers capture_buffers_;
    SynthEditor synth_editor_;
    std::optional<Recorder> recorder_;
    std::optional<OscLink> osc_;
    bool osc_wanted_ = false;
    std::array<TimecodeFault, deck_count> vinyl_faults_{TimecodeFault::none, TimecodeFault::none};

    Controllers controllers_;
    std::jthread tender_;
};

}  // namespace groovelight
