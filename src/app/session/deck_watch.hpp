#pragma once

#include "core/state/snapshot.hpp"
#include "library/crate/catalogue.hpp"
#include "library/tracks/loaded_tracks.hpp"

namespace groovelight {

/// What the crate learns from one look at a deck that holds a file.
struct DeckNews {
    std::string path;
    /// The track has just been heard for long enough to count as played.
    bool is_played = false;
    /// It is set if the track's tempo has become known or has been corrected.
    std::optional<DeckTempo> tempo{};
};

/// Follows one deck for the crate, whatever has loaded it.
class DeckWatch {
public:
    /// A track counts as played once the room has heard this much of it, or half of a short one.
    static constexpr double played_after_s = 20;

    /// Returns nothing unless there is news. `time_s` is the snapshot's.
    std::optional<DeckNews> look(const DeckSnapshot& deck, double time_s, const LoadedTracks& tracks);

private:
    std::uint64_t track_id_ = 0;
    double looked_s_ = 0;
    double heard_s_ = 0;
    bool is_played_ = false;
    DeckTempo tempo_;
};

}  // namespace groovelight
