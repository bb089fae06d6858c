#pragma once

#include "core/base/files.hpp"

#include <functional>
#include <stop_token>
#include <vector>

namespace groovelight {

using Warn = std::function<void(const std::string&)>;

// These go by the name's ending alone. Each of `endings` must have a space after it.
bool name_ends_in(const Path& path, std::string_view endings);
bool is_named_as_track(const Path& path);
bool is_named_as_playlist(const Path& path);

// The rest read the disk.

/// Lists the tracks and playlists in a folder and all below it, in the order of their paths. Hidden files, such as
/// macOS's "._" ones, are left out. A link is followed, unless it leads back.
std::vector<Path> music_in_folder(const Path& top, const Warn& warn, const std::stop_token& stop = {});

/// Returns the user's music folder, or an empty path if there is none.
Path find_music_folder();
/// Returns the folders at which sticks and other drives are mounted.
std::vector<Path> find_drives();
/// Returns the folders directly in a folder, in order, without the hidden ones.
std::vector<Path> folders_in(const Path& folder);

}  // namespace groovelight
