#pragma once

#include "app/session/browser.hpp"
#include "app/session/display_choice.hpp"
#include "app/session/notice_board.hpp"
#include "app/session/osc_switch.hpp"
#include "app/session/pending_loads.hpp"
#include "app/session/recorder_watch.hpp"
#include "app/session/script_feed.hpp"
#include "app/session/settings_saver.hpp"
#include "app/session/sound_choice.hpp"
#include "core/base/chore.hpp"
#include "io/audio/audio_output.hpp"
#include "view/scene/view.hpp"

namespace groovelight {

/// Live play without its windows. It adds to the `Assembly` what a rendering lacks: the sound card, controllers, OSC,
/// the crate, and all that is stored. Its housekeeping thread does their chores, and never waits for a disk.
/// Apart from `begin_loading`, `start` and `stop`, any thread but the audio thread may call it.
class Session {
public:
    /// Throws Error only if the performance's MIDI mapping cannot be read.
    Session(const Settings& settings, Performance performance);
    ~Session();

    /// Gives the tracks that have been asked for a start, which they otherwise get from `start`.
    void begin_loading();
    void start();
    /// Stops the sound, and waits up to `patience_s` for what is being read or written. Returns false if a driver or a
    /// drive is still busy then, so that the process should leave without destroying this.
    bool stop(double patience_s = 5);
    /// Returns true once `end` has been sent, or `quit` as often as it takes.
    bool finished() const { return finished_; }

    void send(const Action& action);
    void write(ControlId field, const std::string& text) { assembly_.write(field, text); }
    /// Replaces any load still under way for that control. A deck plays on until its new track can be played.
    /// A folder or playlist goes into the crate, and into the settings. It returns without looking at the disk.
    void load(ControlId id, const Path& path);
    void load(std::size_t deck, const Path& path) { load({Control::load, deck}, path); }
    void notify(Severity severity, const std::string& text) { notices_.post(severity, text); }
    Snapshot snapshot() const { return assembly_.engine().snapshot(); }
    AudioStatus audio_status() const { return audio_.status(); }
    /// Returns the picture for a frame that reaches the screen, or leaves for the projector, at that wall-clock time.
    Scene scene(double shown_s, View view);
    /// Returns for each deck whether a load would cut its music off.
    std::array<bool, deck_count> decks_playing() const;
    DisplayChoice& displays() { return displays_; }

private:
    // These return the ways by which the parts reach the session.
    Notify notifier();
    ActionSink action_sink();
    CommandSink command_sink();
    Assembly::Plan plan();
    BrowserLinks browser_links();
    OscLink::Program osc_program();

    void ask_to_quit();
    /// Returns true once nothing is being read or written.
    bool is_idle();

    // The housekeeping thread runs these.
    void keep_house(const std::stop_token& stop);
    void update_browser();
    /// Saves what is due. A sound card that is still being tried is waited for, unless this is the `last` time.
    void save_changes(bool last);
    /// Hands an action to its owner.
    void answer(const Action& action);
    void answer_learn(const Action& action);
    void watch_sound();
    void change_sound(const Action& action);
    void save();
    void pick_display(const Action& action);
    void observe(const Event& event);
    /// Returns the deck that is not playing, or the one that has the keys if both or neither are.
    std::size_t free_deck() const;
    bool music_plays() const;

    NoticeBoard notices_;
    /// Its inputs are then open throughout, since some cards must stop to open them.
    bool script_uses_inputs_;
    AudioOutput audio_;
    Assembly assembly_;
    std::atomic<bool> finished_ = false;
    /// Until this time, `quit` is a second press.
    std::atomic<double> quit_confirmed_until_s_ = 0;
    PendingLoads loads_;
    ScriptFeed script_;
    SettingsSaver saver_;
    SoundTrial sound_trial_;
    double test_tone_ = 0;
    /// `save` waits for the trial, so that its notice holds for the sound card too.
    bool save_asked_ = false;
    DisplayChoice displays_;
    Browser browser_;
    RecorderWatch recorder_;
    OscSwitch osc_;
    Controllers controllers_;
    Chore loading_{"Loading a track", notifier()};
    Chore performing_{"Playing the performance", notifier()};
    Chore saving_{"Saving the set-up", notifier()};
    Chore watching_sound_{"Watching the sound card", notifier()};
    Chore browsing_{"Keeping the crate up to date", notifier()};
    std::jthread housekeeping_;
};

}  // namespace groovelight
