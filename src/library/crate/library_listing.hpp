#pragma once

#include "library/crate/crate_node.hpp"
#include "library/crate/playlist.hpp"
#include "library/import/imports.hpp"
#include "library/import/track_locator.hpp"

namespace groovelight {

/// What one of `library.paths` holds.
struct PathListing {
    /// It is empty for a single file.
    Branch nodes{};
    /// These belong to the library. A playlist that lies in a folder may name others too.
    TrackList tracks{};
    /// These are the other programs' libraries that the path names, or that lie directly in it.
    Collections collections{};
};

// These read the disk, and return what they have so far if they are stopped.
PathListing list_library_path(const Path& path, TrackLocator& locator, const Warn& warn,
                              const ImportProgress& progress = {}, const std::stop_token& stop = {});
/// Lists the recordings in a folder, the newest first, without the sounds that are kept beside them for a replay.
TrackList list_recordings(const Path& folder, const std::stop_token& stop = {});

}  // namespace groovelight
