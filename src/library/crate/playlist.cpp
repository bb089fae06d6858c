#include "library/crate/playlist.hpp"

#include <fmt/format.h>
#include <algorithm>
#include <map>

#include "core/base/error.hpp"
#include "core/base/text.hpp"
#include "library/import/collection_reading.hpp"
#include "library/import/collection_sources.hpp"
#include "library/import/file_finder.hpp"

namespace groovelight {

std::vector<PlaylistLine> playlist_lines(std::string_view text, const Path& path) {
    constexpr std::string_view pls_heading = "[playlist]";
    constexpr std::string_view pls_key = "file";
    const bool is_pls =
        name_ends_in(path, ".pls ") || lower_case(trim(text).substr(0, pls_heading.size())) == pls_heading;
    // PLS gives the order in its keys, which need not come in that order.
    std::multimap<double, PlaylistLine> entries;
    std::size_t number = 0;
    for (const std::string_view untrimmed : split_lines(text)) {
        const std::string_view line = trim(untrimmed);
        ++number;
        if (!is_pls) {
            // Entries with equal keys stay in the order in which they were added.
            if (!line.empty() && !line.starts_with('#')) entries.insert({0, {number, line}});
            continue;
        }
        const std::size_t equals = line.find('=');
        if (equals == std::string_view::npos || lower_case(line.substr(0, pls_key.size())) != pls_key) continue;
        if (const auto place = parse_number(trim(line.substr(pls_key.size(), equals - pls_key.size()))))
            entries.insert({*place, {number, trim(line.substr(equals + 1))}});
    }
    std::vector<PlaylistLine> lines;
    for (const auto& [place, line] : entries) lines.push_back(line);
    return lines;
}

bool is_on_network(std::string_view entry) {
    return entry.find("://") != std::string_view::npos && !lower_case(entry).starts_with("file:");
}

bool is_collection(const Path& path) {
    return is_folder(path) || is_named_as_playlist(path) || is_named_as_collection(path);
}

std::vector<Path> parse_playlist(std::string_view text, const Path& path, const Warn& warn) {
    constexpr std::size_t longest_quoted_bytes = 300;
    FileFinder finder(path.parent_path());
    std::vector<Path> tracks;
    for (const auto& [number, entry] : playlist_lines(text, path)) {
        const bool on_network = is_on_network(entry);
        const auto found = on_network ? std::nullopt : finder.find(entry);
        if (found) tracks.push_back(*found);
        else
            warn(fmt::format("{}:{}: {} {}", shown(path), number, printable(entry.substr(0, longest_quoted_bytes)),
                             on_network ? "is on the network, and only files are played" : "was not found"));
    }
    return tracks;
}

std::vector<Path> tracks_of(const Path& path, const Warn& warn, const std::vector<Path>& library_paths,
                            const std::stop_token& stop) {
    if (!is_collection(path)) return {path};
    std::vector<Path> tracks;
    if (is_named_as_playlist(path) && !is_folder(path)) {
        tracks = parse_playlist(read_text_file(path), path, warn);
    } else if (is_folder(path) && !is_collection_folder(path)) {
        tracks = music_in_folder(path, warn, stop);
    } else {
        TrackLocator locator(library_paths, stop);
        for (const CollectionTrack& track : read_collection(collections_at(plain_path(path)).at(0), locator).tracks) {
            if (track.missing) warn(fmt::format("{}: {} was not found", shown(path), printable(track.path)));
            else tracks.push_back(path_from_utf8(track.path));
        }
    }
    std::erase_if(tracks, is_named_as_playlist);
    if (tracks.empty()) throw Error(shown(path) + ": has no tracks in it");
    return tracks;
}

}  // namespace groovelight
