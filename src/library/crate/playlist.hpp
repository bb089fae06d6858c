#pragma once

#include <functional>
#include <stop_token>
#include <vector>

#include "core/base/files.hpp"

namespace groovelight {

using Warn = std::function<void(const std::string&)>;

// These go by the name's ending alone.
bool is_named_as_track(const Path& path);
bool is_named_as_playlist(const Path& path);

/// Returns whether the path is a folder, or is named as an M3U, M3U8 or PLS playlist.
bool is_collection(const Path& path);

struct PlaylistLine {
    std::size_t number;
    std::string_view entry;
};
/// Returns a playlist's entries in order, as they are written. It looks at no disk.
std::vector<PlaylistLine> playlist_lines(std::string_view text, const Path& path);
/// Returns whether an entry is the address of something other than a file.
bool is_on_network(std::string_view entry);

/// Lists the tracks and playlists in a folder and all below it, in the order of their paths. Hidden files, such as
/// macOS's "._" ones, are left out. A link is followed, unless it leads back.
std::vector<Path> music_in_folder(const Path& top, const Warn& warn, const std::stop_token& stop = {});

/// Lists a playlist's tracks in order, whichever program or system wrote it. `path` names it in messages, and is where
/// its entries are looked for. Those that are missing or on the network are left out, each with a warning.
std::vector<Path> parse_playlist(std::string_view text, const Path& path, const Warn& warn);

/// Lists the tracks that a folder or playlist stands for; any other path stands for itself. Throws Error.
std::vector<Path> tracks_of(const Path& path, const Warn& warn, const std::stop_token& stop = {});

}  // namespace groovelight
