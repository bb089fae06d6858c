#pragma once

#include "library/tracks/loaded_tracks.hpp"

namespace groovelight {

/// Puts stored cues on a deck once its track is known, and stores each change to them. For one thread.
class MarkSync {
public:
    MarkSync(const LoadedTracks& tracks, ActionSink send, Notify notify)
        : tracks_(&tracks), send_(std::move(send)), notify_(std::move(notify)) {}

    void update(const Snapshot& snapshot);

private:
    struct Kept {
        std::uint64_t track_id = 0;
        std::string hash{};
        Cues cues = no_cues();
    };

    const LoadedTracks* tracks_;
    ActionSink send_;
    Notify notify_;
    MarkStore store_;
    std::array<Kept, deck_count> decks_;
};

}  // namespace groovelight
