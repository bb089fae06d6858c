#pragma once

#include "engine/event.hpp"
#include "library/marks/mark_store.hpp"
#include "library/tracks/loaded_tracks.hpp"

namespace groovelight {

/// Puts a track's stored marks on its deck, and stores the edits that the DJ makes by hand. A replay's edits and
/// restored marks are never stored. One thread at a time may call it.
///
/// A track can be played before its file has been identified, so both jobs may have to wait for that.
class MarkSync {
public:
    MarkSync(const LoadedTracks& tracks, CommandSink send, Notify notify);

    void handle(const MarkEdited& event);
    void handle(const TrackPlaced& event);
    /// Does what was waiting for the tracks that have now been identified. It may wait for the disk.
    void update();

private:
    void restore(std::size_t deck);
    void store(const std::string& hash, const MarkEdits& edits) const;

    const LoadedTracks* tracks_;
    CommandSink send_;
    Notify notify_;
    MarkStore store_;
    /// For each deck that still lacks its stored marks, this is the job of its track.
    std::array<std::shared_ptr<LoadJob>, deck_count> unrestored_;
    /// Holding a job keeps it going, even if its track has left the deck.
    std::map<std::shared_ptr<LoadJob>, MarkEdits> unstored_;
};

}  // namespace groovelight
