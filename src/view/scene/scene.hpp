#pragma once

#include "analysis/spectrogram.hpp"
#include "core/base/notices.hpp"
#include "core/controls/techniques.hpp"
#include "core/state/prediction.hpp"
#include "core/track/beat_grid.hpp"
#include "engine/synth_scope.hpp"
#include "io/audio/audio_status.hpp"
#include "io/controllers/midi_learn.hpp"
#include "io/keyboard/key_map.hpp"
#include "library/crate/crate_view.hpp"
#include "library/tracks/track_loading.hpp"
#include "synth/song.hpp"
#include "view/scene/displays.hpp"

#include <map>

namespace groovelight {

struct Notice {
    Severity severity = Severity::news;
    std::string text;
    /// This is the time of day at which it was posted, as "23:59".
    std::string posted_at{};

    friend bool operator==(const Notice& a, const Notice& b) = default;
};

struct DeckScene {
    std::shared_ptr<const Track> track;  // It is null for an empty deck.
    std::shared_ptr<const Spectrogram> spectrogram;
    LoadProgress loading;
    Pose pose;  // This is for the moment at which the picture is seen.
    MarkLabels labels;
    ImportsByProgram imports;
    /// It is null unless the track has something from another program.
    std::shared_ptr<const ImportLayout> import_layout;
    std::optional<MusicalKey> key;
    bool can_undo = false;
    bool can_redo = false;
    /// It is true while `load.undo` has a track to bring back.
    bool can_undo_load = false;
    /// It is empty unless the deck waits for the second press that replaces its track.
    std::string question;
};

/// Everything that one picture shows.
struct Scene {
    Snapshot snapshot;
    Techniques techniques;
    std::array<DeckScene, deck_count> decks;
    std::array<std::shared_ptr<const Track>, bank_count> banks;
    std::array<std::shared_ptr<const Track>, sample_count> samples;
    double recorded_s = off;
    SynthScope synth;
    std::shared_ptr<const Wavetable> wavetable;  // It is null for the standard one.
    /// This is of the chosen deck's MIDI file, with changes that are still being rendered.
    std::optional<Arrangement> arrangement;
    std::array<double, 3> zoom_steps_s{turn_s / 2, turn_s, 4 * turn_s};
    double time_s = 0;  // Whatever pulses or eases is timed by this.
    double projector_aspect = 16.0 / 9;
    std::optional<AudioStatus> audio;  // A rendering has none.
    /// These are the notices that are still fresh, and the latest of all that have been posted. The newest is last.
    std::vector<Notice> notices;
    std::vector<Notice> messages;
    std::vector<std::string> controllers;
    MidiLearn::Progress learn;
    CrateView crate;
    DisplayList displays;
    /// These are the settings that the window shows as text, by their controls.
    std::map<Control, std::string> settings;
    std::shared_ptr<const KeyMap> keys = KeyMap::shipped();

    const ControlValues& controls() const { return snapshot.controls; }
    std::string setting(Control control) const { return settings.contains(control) ? settings.at(control) : ""; }
    bool label_shows_synth(std::size_t deck) const {
        return synth.sounding && controls().on(Control::label_synth, deck);
    }
    /// Returns the colour of a hot cue or a saved loop, as 0xRRGGBB. Another program's may be lightened.
    std::uint32_t pad_colour(std::size_t deck, std::size_t pad) const;
    BeatGrid grid(std::size_t deck) const { return {decks[deck].track.get(), controls(), deck}; }
    /// Returns the key in which the deck's track sounds at its present pitch and key shift.
    std::optional<MusicalKey> heard_key(std::size_t deck) const;
    /// Returns the deck that the next track will be mixed with: the one that plays, or else the louder, or else the
    /// chosen.
    std::size_t deck_to_mix_with() const;
    /// Writes a key as the DJ has chosen.
    std::string key_text(MusicalKey key) const {
        return key.text(controls().chosen<KeyNotation>(Control::key_notation));
    }
};

/// Says what is wrong with the deck's real turntable. The text is empty if it is well or not in use.
std::string vinyl_trouble(const Scene& scene, std::size_t deck);
/// Rounds a reading for show. A small negative one comes out as 0 and not as -0.
double rounded(double value, int decimals);
/// Returns a time such as "3:07", or "-0:02" before the start.
std::string format_clock(double time_s);

}  // namespace groovelight
