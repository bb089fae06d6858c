#pragma once

#include "app/session/browser.hpp"
#include "app/session/mark_sync.hpp"
#include "app/session/notice_board.hpp"
#include "app/session/osc_switch.hpp"
#include "app/session/pending_loads.hpp"
#include "app/session/script_feed.hpp"
#include "app/session/settings_saver.hpp"
#include "io/performance/recorder.hpp"
#include "view/scene/view.hpp"

namespace groovelight {

/// Live play without its windows. It adds to the `Assembly` what a rendering lacks: the sound card, controllers, OSC,
/// the crate, and all that is stored. Its housekeeping thread does their chores.
/// Apart from `start` and `stop`, any thread but the audio thread may call it.
class Session {
public:
    /// Throws Error only if the performance's MIDI mapping cannot be read.
    Session(const Settings& settings, Performance performance);
    ~Session();

    void start();
    /// Returns false if a driver or a drive hangs, so that the process should leave without destroying this.
    bool stop();
    /// Returns true once `end` has been sent.
    bool finished() const { return finished_; }

    void send(const Action& action);
    /// Replaces any load still under way for that control. A deck plays on until its new track can be played.
    /// A folder or playlist goes into the crate.
    void load(ControlId id, const Path& path);
    void load(std::size_t deck, const Path& path) { load({Control::load, deck}, path); }
    void notify(Severity severity, const std::string& text) { notices_.post(severity, text); }
    Snapshot snapshot() const { return assembly_.engine().snapshot(); }
    AudioStatus audio_status() const { return audio_.status(); }
    /// Returns the picture for a frame that reaches the screen, or leaves for the projector, at that wall-clock time.
    Scene scene(double shown_s, View view);

private:
    // These return the ways by which the parts reach the session.
    Notify notifier();
    ActionSink action_sink();
    CommandSink command_sink();
    Assembly::Plan plan();
    OscLink::Program osc_program();

    // The housekeeping thread runs these.
    void keep_house(const std::stop_token& stop);
    /// Hands an action to its owner.
    void answer(const Action& action);
    void answer_learn(const Action& action);
    void change_sound(const Action& action);
    void save();
    void observe(const Event& event);
    /// Returns for each deck whether a load would cut its music off.
    std::array<bool, deck_count> decks_playing() const;

    NoticeBoard notices_;
    AudioOutput audio_;
    Assembly assembly_;
    std::atomic<bool> finished_ = false;
    PendingLoads loads_;
    ScriptFeed script_;
    MarkSync marks_;
    SettingsSaver saver_;
    Browser browser_;
    std::optional<Recorder> recorder_;
    OscSwitch osc_;
    Controllers controllers_;
    std::jthread housekeeping_;
};

}  // namespace groovelight
