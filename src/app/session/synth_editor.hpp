#pragma once

#include "engine/live_synth.hpp"
#include "library/tracks/loaded_tracks.hpp"

namespace groovelight {

/// Carries out the edits to the wavetable and to a MIDI file's parts, which take too long for the audio thread.
/// `arrangement` is for any thread, and the rest for one.
class SynthEditor {
public:
    SynthEditor(LoadedTracks& tracks, OnsetMethod method, ActionSink send, Notify notify)
        : tracks_(&tracks), method_(method), send_(std::move(send)), notify_(std::move(notify)) {}

    /// Ignores a control that is not its own.
    void carry_out(const Action& action, const Snapshot& now);
    /// Passes on what has been made since the last call. `wavetable_id` is that of the engine's. With `wait`, nothing
    /// is left to come.
    void update(const Snapshot& now, std::uint64_t wavetable_id, bool wait);
    /// Of the chosen deck's track, if it has one.
    std::optional<Arrangement> arrangement(const Snapshot& now) const;

private:
    using Edit = std::function<std::shared_ptr<Track>(const Wavetable&)>;
    struct Recut {
        std::size_t deck;
        std::uint64_t track_id;
        Arrangement arrangement;
        std::shared_ptr<LoadJob> load{};
    };

    std::shared_ptr<const Wavetable> wavetable(std::uint64_t id) const;
    void make_wavetable(const Snapshot& now, std::size_t deck);
    void change_part(const Action& action, const Snapshot& now);
    void update_wavetable(std::uint64_t id, bool wait);
    void update_song(const Snapshot& now, std::uint64_t wavetable_id, bool wait);

    LoadedTracks* tracks_;
    OnsetMethod method_;
    ActionSink send_;
    Notify notify_;
    std::vector<std::pair<ControlId, Edit>> edits_;  // a drag leaves only its last for each harmonic
    std::shared_ptr<LoadJob> editing_;
    std::shared_ptr<const Track> sent_;  // until the engine is seen to have it
    mutable std::mutex mutex_;           // guards `recut_`
    std::optional<Recut> recut_;
};

}  // namespace groovelight
