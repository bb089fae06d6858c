#pragma once

#include "library/crate/crate_index.hpp"
#include "library/crate/crate_node.hpp"

#include <map>

namespace groovelight {

/// Where the scanner has found things. It stays the same while their files are read.
struct Listing {
    Branch library{};
    Branch recordings{};
    /// This gives each track's place in the catalogue's `items`.
    std::unordered_map<std::string, std::size_t> places{};
    /// For each place, this is false if the track is only a recording, in the history or in a playlist in a folder.
    std::vector<bool> in_library{};
};

/// What a deck knows of its track's tempo and key.
struct DeckTempo {
    std::string sound;
    /// It has no value until the deck has analysed the track.
    std::optional<AnalysisSummary> analysis{};
    TempoCorrection correction{};

    bool operator==(const DeckTempo&) const = default;
};
/// Each is under its track's path.
using DeckTempos = std::map<std::string, DeckTempo>;
/// Adds a tempo, whose correction then holds for every copy of the track too.
void note_deck_tempo(DeckTempos& tempos, const std::string& path, const DeckTempo& tempo);

/// Every track that the crate can show.
struct Catalogue {
    std::shared_ptr<const Listing> listing = std::make_shared<const Listing>();
    std::vector<CrateItem> items{};
    /// These are the places of the library's tracks that are not missing, by artist and then by title.
    std::vector<std::size_t> by_artist{};

    /// Makes `by_artist` afresh.
    void sort();
    /// Returns the track, which is known by its name alone if the scanner has not come to it yet.
    CrateItem find(const std::string& path) const;
    /// Gives those tempos to their tracks and to all others with the same sound. Returns the places that have changed.
    std::vector<std::size_t> take_tempos(const DeckTempos& tempos);
};

}  // namespace groovelight
