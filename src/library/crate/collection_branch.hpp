#pragma once

#include "library/crate/crate_index.hpp"
#include "library/crate/crate_node.hpp"
#include "library/import/imports.hpp"

// This is how other programs' libraries show in the crate.
namespace groovelight {

/// Returns a node for the whole library, and below it one for each list. A folder holds the tracks of all within it.
/// Their ids differ only from each other.
Branch branch_of(const Collection& collection);
/// Says how many tracks and lists it has, and how many of the tracks are missing.
std::string summary_of(const Collection& collection);

/// Shows each track as those libraries describe it, and as its tags do where they say nothing. The crate's index holds
/// only what the files say, so nothing of a library stays once that is removed.
class CollectionOverlay {
public:
    /// Where several have one track, the first counts.
    void set(Collections collections);
    /// Replaces the items that the libraries have. One that has not changed since the last call costs little.
    void apply(std::vector<CrateItem>& items);

private:
    struct Entry {
        const CollectionTrack* described = nullptr;
        bool has_grid = false;
        CrateItem plain{};
        CrateItem overlaid{};
    };

    Collections collections_;
    std::unordered_map<std::string_view, Entry> entries_;
};

}  // namespace groovelight
