#pragma once

#include "library/crate/catalogue.hpp"

namespace groovelight::testing {

/// A library of made-up tracks, with no folders.
inline Catalogue catalogue_of(const std::vector<CrateTrack>& tracks) {
    Listing listing{.in_library = std::vector<bool>(tracks.size(), true)};
    Catalogue catalogue;
    for (const CrateTrack& track : tracks) {
        listing.places[track.path] = catalogue.items.size();
        catalogue.items.push_back(make_item(track));
    }
    catalogue.listing = std::make_shared<const Listing>(std::move(listing));
    catalogue.sort();
    return catalogue;
}

}  // namespace groovelight::testing
