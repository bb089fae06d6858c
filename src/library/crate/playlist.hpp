#pragma once

#include <functional>
#include <stop_token>
#include <vector>

#include "core/base/files.hpp"

namespace groovelight {

using Warn = std::function<void(const std::string&)>;

/// Returns whether the path is a folder, or is named as an M3U, M3U8 or PLS playlist.
bool is_collection(const Path& path);

/// Lists a playlist's tracks in order, whichever program or system wrote it. `path` names it in messages, and is where
/// its entries are looked for. Those that are missing or on the network are left out, each with a warning.
std::vector<Path> parse_playlist(std::string_view text, const Path& path, const Warn& warn);

/// Lists the tracks that a folder or playlist stands for; any other path stands for itself. Throws Error.
std::vector<Path> tracks_of(const Path& path, const Warn& warn, const std::stop_token& stop = {});

}  // namespace groovelight
