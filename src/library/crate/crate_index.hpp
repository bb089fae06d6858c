#pragma once

#include <memory>
#include <optional>
#include <unordered_map>

#include "core/base/files.hpp"
#include "core/controls/controls.hpp"

namespace groovelight {

struct CrateTrack {
    std::string path;     // It is as `utf8_of` gives it.
    std::string stamp{};  // It holds the file's size and time when the rest was read, and is empty before that.
    std::string title{};
    std::string artist{};
    double duration_s = 0;
    double bpm = off;  // It comes from the tags until the track is analysed.
    bool analysed = false;
    bool crashes = false;  // Reading it has ended the scan's process.

    // `make_item` fills these in with `folded` text, for sorting and searching.
    std::string title_key{};
    std::string artist_key{};
    std::string words{};
};

using CrateItem = std::shared_ptr<const CrateTrack>;
/// Makes a track ready for sorting and searching, and for sharing between threads.
CrateItem make_item(CrateTrack track);

/// Returns what is known of the track as one line, with its line end.
std::string format_index_row(const CrateTrack& track);
/// Returns nothing if the line is damaged.
std::optional<CrateTrack> parse_index_row(const std::string& line);

/// Holds what is known of each file, by path. It is kept in the cache, so that unchanged files are not read again.
using CrateIndex = std::unordered_map<std::string, CrateItem>;
/// Reads the index, which is empty if it is missing or of another version. A damaged line is left out.
CrateIndex read_crate_index();
/// Replaces the index in the cache. Throws Error.
void write_crate_index(const CrateIndex& index);

}  // namespace groovelight
