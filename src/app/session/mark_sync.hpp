#pragma once

#include "library/tracks/loaded_tracks.hpp"

namespace groovelight {

/// Puts stored cues on a deck once its track is known, and stores each change to them. For one thread.
class CueKeeper {
public:
    CueKeeper(const TrackShelf& shelf, ActionSink send, Notify notify)
        : shelf_(&shelf), send_(std::move(send)), notify_(std::move(notify)) {}

    void update(const Snapshot& snapshot);

private:
    struct Kept {
        std::uint64_t track_id = 0;
        std::string hash{};
        Cues cues = no_cues();
    };

    const TrackShelf* shelf_;
    ActionSink send_;
    Notify notify_;
    CueStore store_;
    std::array<Kept, deck_count> decks_;
};

}  // namespace groovelight
