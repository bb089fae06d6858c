#pragma once

#include "library/import/music_files.hpp"

namespace groovelight {

/// Returns whether the path is a folder, or is named as a playlist or as another program's library.
bool is_collection(const Path& path);

struct PlaylistLine {
    std::size_t number;
    std::string_view entry;
};
/// Returns a playlist's entries in order, as they are written. It looks at no disk.
std::vector<PlaylistLine> playlist_lines(std::string_view text, const Path& path);
/// Returns whether an entry is the address of something other than a file.
bool is_on_network(std::string_view entry);

/// Lists a playlist's tracks in order, whichever program or system wrote it. `path` names it in messages, and is where
/// its entries are looked for. Those that are missing or on the network are left out, each with a warning.
std::vector<Path> parse_playlist(std::string_view text, const Path& path, const Warn& warn);

/// Lists the tracks that a folder, a playlist or another program's library stands for; any other path stands for
/// itself. A library's tracks are also looked for in the folders among `library_paths`. Throws Error.
std::vector<Path> tracks_of(const Path& path, const Warn& warn, const std::vector<Path>& library_paths = {},
                            const std::stop_token& stop = {});

}  // namespace groovelight
