#include "library/crate/playlist.hpp"

#include <fmt/format.h>
#include <algorithm>
#include <map>
#include <set>

#include "core/base/error.hpp"
#include "core/base/text.hpp"
#include "library/crate/file_finder.hpp"
#include "media/audio_formats.hpp"

namespace groovelight {
namespace {

/// Returns whether the name ends in one of `endings`, each of which must have a space after it.
bool ends_in(const Path& path, std::string_view endings) {
    const std::string ending = lower_case(utf8_of(path.extension()));
    return !ending.empty() && endings.find(ending + " ") != std::string_view::npos;
}

}  // namespace

bool is_named_as_playlist(const Path& path) { return ends_in(path, ".m3u .m3u8 .pls "); }

bool is_named_as_track(const Path& path) {
    const auto suits = [&](const AudioFormat& format) { return ends_in(path, format.endings); };
    return std::any_of(audio_formats.begin(), audio_formats.end(), suits) || ends_in(path, ".mid .midi .rmi ");
}

std::vector<Path> music_in_folder(const Path& top, const Warn& warn, const std::stop_token& stop) {
    std::vector<Path> files;
    std::vector<Path> folders{top};
    std::set<Path> seen;
    while (!folders.empty() && !stop.stop_requested()) {
        const Path folder = std::move(folders.back());
        folders.pop_back();
        std::error_code error;
        std::error_code ignored;
        if (!seen.insert(std::filesystem::weakly_canonical(folder, ignored)).second) continue;
        for (std::filesystem::directory_iterator entry(folder, error), end; entry != end && !error;
             entry.increment(error)) {
            if (utf8_of(entry->path().filename()).starts_with('.')) continue;
            if (entry->is_directory(ignored)) folders.push_back(entry->path());
            else if (is_named_as_track(entry->path()) || is_named_as_playlist(entry->path()))
                files.push_back(entry->path());
        }
        if (error) warn(fmt::format("{}: cannot be listed: {}", shown(folder), error.message()));
    }
    std::sort(files.begin(), files.end());
    return files;
}

std::vector<PlaylistLine> playlist_lines(std::string_view text, const Path& path) {
    constexpr std::string_view pls_heading = "[playlist]";
    constexpr std::string_view pls_key = "file";
    const bool is_pls = ends_in(path, ".pls ") || lower_case(trim(text).substr(0, pls_heading.size())) == pls_heading;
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
    std::error_code ignored;
    return std::filesystem::is_directory(path, ignored) || is_named_as_playlist(path);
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

std::vector<Path> tracks_of(const Path& path, const Warn& warn, const std::stop_token& stop) {
    if (!is_collection(path)) return {path};
    std::error_code ignored;
    std::vector<Path> tracks = std::filesystem::is_directory(path, ignored)
                                   ? music_in_folder(path, warn, stop)
                                   : parse_playlist(read_text_file(path), path, warn);
    std::erase_if(tracks, is_named_as_playlist);
    if (tracks.empty()) throw Error(shown(path) + ": has no tracks in it");
    return tracks;
}

}  // namespace groovelight
