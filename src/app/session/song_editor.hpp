#pragma once

#include "core/state/snapshot.hpp"
#include "engine/event.hpp"
#include "library/tracks/loaded_tracks.hpp"

namespace groovelight {

/// Changes the parts of the MIDI file on the chosen deck. It renders the song again in the background, and swaps that
/// in under the needle. Any thread may call `arrangement`, and one thread at a time the rest.
class SongEditor {
public:
    SongEditor(LoadedTracks& tracks, OnsetMethod method, CommandSink send, Notify notify);

    /// Answers a part's instrument or volume, or `song.recut`, which changes no part.
    void carry_out(const Action& action, const ControlValues& controls);
    void handle(const TrackPlaced& event);
    /// Starts a rendering that is wanted, and sends one that is whole. `wavetable` is null for the standard one. With
    /// `wait`, nothing is left to come.
    void update(const std::shared_ptr<const Wavetable>& wavetable, bool wait);
    /// Returns the arrangement of the chosen deck's track, if it has one, with changes that are still being rendered.
    std::optional<Arrangement> arrangement(const Snapshot& now) const;

private:
    /// A new version of a song. It lasts until its deck is given another track, which may be this version.
    struct Remake {
        std::size_t deck = 0;
        std::uint64_t replaced_id = 0;
        Arrangement arrangement;
        ControlValues controls;
        std::shared_ptr<LoadJob> job{};
        bool sent = false;
    };

    std::optional<Arrangement> arrangement_of(std::uint64_t track_id) const;
    std::shared_ptr<LoadJob> start_rendering(const Remake& remake, const std::shared_ptr<const Wavetable>& wavetable);

    LoadedTracks* tracks_;
    OnsetMethod method_;
    CommandSink send_;
    Notify notify_;
    std::array<std::uint64_t, deck_count> track_ids_{};
    mutable std::mutex remake_mutex_;
    std::optional<Remake> remake_;
};

}  // namespace groovelight
