#pragma once

#include "core/base/files.hpp"
#include "core/base/units.hpp"

#include <array>

namespace groovelight {

/// What `last-tracks.toml` holds.
struct LastTracksFile {
    /// A path is empty if its deck has had no file yet.
    std::array<Path, deck_count> paths{};
    /// It is set while a start loads those tracks, so the next start knows if that one did not survive them.
    bool opening = false;

    /// Reads the file, which may be missing. Throws Error, with the line, if it is damaged or of a newer version.
    static LastTracksFile read(const Path& file);
    /// Reads the file in order to change it. A damaged one counts as empty, and a newer one throws Error.
    static LastTracksFile read_to_change(const Path& file);
    void write(const Path& file) const;
};

}  // namespace groovelight
