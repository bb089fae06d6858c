#pragma once

#include "app/session/browser.hpp"
#include "app/session/demo_repeat.hpp"
#include "app/session/display_choice.hpp"
#include "app/session/last_tracks.hpp"
#include "app/session/music_guard.hpp"
#include "app/session/notice_board.hpp"
#include "app/session/osc_switch.hpp"
#include "app/session/pending_loads.hpp"
#include "app/session/recorder_watch.hpp"
#include "app/session/sample_keeper.hpp"
#include "app/session/script_feed.hpp"
#include "app/session/settings_saver.hpp"
#include "app/session/sound_choice.hpp"
#include "app/session/typed_settings.hpp"
#include "core/base/chore.hpp"
#include "io/audio/audio_output.hpp"
#include "io/keyboard/key_store.hpp"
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

    // Call these before `start`, if at all.
    /// Brings back the banks and samples of the last run, and keeps them for the next.
    void keep_samples() { samples_.begin(); }
    /// Has the decks' files written down as they change, for `open_last_tracks` at a later start.
    void remember_tracks() { remembers_tracks_ = true; }
    /// Asks for the last tracks of the decks that are `wanted`. If both are, one that has none gets its demo.
    void open_last_tracks(const std::array<bool, deck_count>& wanted);
    /// Gives the tracks that have been asked for a start, which they otherwise get from `start`.
    void begin_loading();
    void start();
    /// Stops the sound, and waits up to `patience_s` for what is being read or written. Returns false if a driver or a
    /// drive is still busy then, so that the process should leave without destroying this.
    bool stop(double patience_s = 5);
    /// Returns true once `end` has been sent, or `quit` as often as it takes.
    bool finished() const { return finished_; }

    /// What would stop the music takes a second press: see `MusicGuard`.
    void send(const Action& action);
    void write(ControlId field, const std::string& text) { assembly_.write(field, text); }
    /// Loads a file that was dropped on the window, which takes a second drop if that deck is playing. There is no
    /// `target` if it is not known where the file was dropped.
    void drop(std::optional<ControlId> target, const Path& path);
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
    const std::shared_ptr<KeyStore>& keys() const { return keys_; }

private:
    // These return the ways by which the parts reach the session.
    Notify notifier();
    ActionSink action_sink();
    CommandSink command_sink();
    Assembly::Plan plan();
    BrowserLinks browser_links();
    OscLink::Program osc_program();

    /// Loads a track unless the guard holds it back. `press` needs neither a subject nor a time.
    void load_guarded(std::size_t deck, const Path& path, SecondPress::Press press);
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
    void change_setting(const Action& action);
    void take_text(ControlId field, const std::string& text);
    void pick_display(const Action& action);
    void observe(const Event& event);
    void note_placed(const TrackPlaced& event);
    void update_last_tracks();
    void watch_turntables(const Snapshot& now);
    /// Returns the deck that is not playing, or the one that has the keys if both or neither are.
    std::size_t free_deck() const;
    bool music_plays() const;

    NoticeBoard notices_;
    /// Its inputs are then open throughout, since some cards must stop to open them.
    bool script_uses_inputs_;
    AudioOutput audio_;
    Assembly assembly_;
    std::atomic<bool> finished_ = false;
    MusicGuard guard_{{.snapshot = [this] { return snapshot(); },
                       .decks_playing = [this] { return decks_playing(); },
                       .music_plays = [this] { return music_plays(); }},
                      notifier()};
    bool remembers_tracks_ = false;
    LastTracks last_tracks_{notifier()};
    DemoRepeat demo_repeat_;
    std::array<bool, deck_count> lacks_signal_{};
    PendingLoads loads_;
    SampleKeeper samples_{assembly_.tracks(), command_sink(), notifier()};
    ScriptFeed script_;
    SettingsSaver saver_;
    TypedSettings typed_settings_{saver_, notifier()};
    SoundTrial sound_trial_;
    double test_tone_ = 0;
    /// `save` waits for the trial, so that its notice holds for the sound card too.
    bool save_asked_ = false;
    DisplayChoice displays_;
    std::shared_ptr<KeyStore> keys_;
    Browser browser_;
    RecorderWatch recorder_;
    OscSwitch osc_;
    Controllers controllers_;
    Chore loading_{"Loading a track", notifier()};
    Chore performing_{"Playing the performance", notifier()};
    Chore saving_{"Saving the set-up", notifier()};
    Chore remembering_{"Remembering the tracks", notifier()};
    Chore keeping_samples_{"Keeping the samples", notifier()};
    Chore watching_sound_{"Watching the sound card", notifier()};
    Chore browsing_{"Keeping the crate up to date", notifier()};
    std::jthread housekeeping_;
};

}  // namespace groovelight
