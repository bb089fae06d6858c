#pragma once

#include "app/session/capture_buffers.hpp"
#include "app/session/mark_sync.hpp"
#include "app/session/sample_editor.hpp"
#include "app/session/song_editor.hpp"
#include "app/session/typed_tempo.hpp"
#include "app/session/wavetable_editor.hpp"
#include "app/settings/settings.hpp"
#include "core/base/chore.hpp"
#include "engine/live_input.hpp"
#include "io/performance/performer.hpp"
#include "view/scene/scene.hpp"

namespace groovelight {

/// The instrument as live play and `render` both have it: the engine, the tracks that it plays, and the parts that do
/// its slow work. It routes each command to its owner, and each of the engine's events to those who need it.
class Assembly {
public:
    enum class Pace : std::uint8_t {
        /// The engine has a thread of its own. Commands are queued for it, and nothing here waits.
        live,
        /// One thread does everything. Commands take effect at once and slow work is waited for, so the result is
        /// the same on any machine.
        offline,
    };

    struct Plan {
        double sample_rate_hz = 48'000;
        Pace pace = Pace::live;
        /// Without this the sampler and the synthesizer cannot capture, which saves making their buffers.
        bool captures = true;
        Notify notify{};
        // `update` calls these, if they are set.
        /// It gets the actions whose owner is not in the assembly.
        ActionSink answer{};
        /// It gets every event, after the assembly's own parts have.
        EventSink observe{};
        /// It gets the text of the fields whose owner is not in the assembly.
        TextSink write{};
    };

    /// The engine starts with the controls of the settings. Their tracks are left to the caller.
    Assembly(const Settings& settings, Plan plan);

    Engine& engine() { return engine_; }
    const Engine& engine() const { return engine_; }
    LoadedTracks& tracks() { return tracks_; }
    const LoadedTracks& tracks() const { return tracks_; }
    /// Returns what plays the performance into `sink`. Throws Error if it needs a MIDI mapping that cannot be read.
    Performer performer_of(Performance performance, CommandSink sink);

    // In live play any thread but the audio thread may call these.
    void send(const Command& command);
    /// Hands over the whole text of a field. It keeps its place among the actions for owners outside the engine.
    void write(ControlId field, const std::string& text);
    /// Returns the picture as of the engine's last frame, without what only live play knows.
    Scene scene();

    /// Deals with the engine's events and the actions that are waiting, passes on finished work, and frees tracks.
    /// One thread at a time may call it. In live play it never throws: a failure is reported, and holds up nothing
    /// else.
    void update();
    /// Sees the DJ's last edits of marks to the disk: see `MarkSync::finish`. Call it after the last `update`.
    void finish_marks(double longest_s);

private:
    /// An action for an owner outside the engine, or the text of the field that the action's control names.
    struct Request {
        Action action;
        std::optional<std::string> text{};
    };

    bool waits() const { return plan_.pace == Pace::offline; }
    CommandSink sink();
    Snapshot fresh_snapshot();
    void handle_events();
    void handle(const Event& event);
    void handle_placing(const TrackPlaced& event);
    /// Offers the observer the event that it has not taken yet, and returns false if that should be offered again.
    bool pass_on_event();
    void answer_requests();
    // In live play these do as `Chore` does. Offline they let a failure end the rendering, which would be wrong.
    template <typename Work> bool attempt(Chore& chore, const Work& work) const;
    template <typename Work> void repeat(Chore& chore, const Work& work) const;
    void answer(const Action& action);
    void take_text(ControlId field, const std::string& text);
    void edit_wavetable(const Action& action);
    void enter_tempo(const Action& action);
    DeckScene deck_scene(const Snapshot& now, std::size_t deck);

    Plan plan_;
    Techniques techniques_;
    std::string midi_mapping_;
    std::array<double, 3> zoom_steps_s_;
    /// It comes before everything that pins its tracks, so that it outlives them.
    LoadedTracks tracks_;
    Engine engine_;
    LiveInput live_input_;
    MarkSync marks_;
    CaptureBuffers capture_buffers_;
    WavetableEditor wavetable_editor_;
    SongEditor song_editor_;
    SampleEditor sample_editor_;
    TypedTempo typed_tempo_;
    std::mutex requests_mutex_;
    std::vector<Request> requests_;
    std::optional<Event> unobserved_;
    double unobserved_since_s_ = 0;

    Chore handling_{"Following the decks", plan_.notify};
    Chore observing_{"Noting a change", plan_.notify};
    Chore answering_{"Answering a control", plan_.notify};
    Chore storing_marks_{"Storing cues", plan_.notify};
    Chore supplying_{"Making room for the next capture", plan_.notify};
    Chore capturing_{"Drawing or analysing a capture", plan_.notify};
    Chore editing_wavetable_{"Changing the wavetable", plan_.notify};
    Chore editing_song_{"Cutting the song", plan_.notify};
    Chore keeping_slices_{"Keeping a slice", plan_.notify};
    Chore sweeping_{"Freeing a track", plan_.notify};
    Chore making_spectrogram_{"Making the spectrum", plan_.notify};
};

}  // namespace groovelight
