#include "library/import/track_locator.hpp"

#include "library/import/collection_sources.hpp"
#include "library/import/music_files.hpp"

#include <algorithm>
#include <limits>

namespace groovelight {
namespace {

/// A file that is just where the library says outranks any other.
constexpr std::size_t whole_path = std::numeric_limits<std::size_t>::max();
/// Longer paths are compared by this many of their last names.
constexpr std::size_t most_path_names = 32;
constexpr std::size_t most_indexed_names = 6;
/// So many files with one name are not told apart by their sizes.
constexpr std::size_t most_namesakes = 16;

std::int64_t size_of_file(const std::string& path) {
    std::error_code error;
    const std::uintmax_t size = std::filesystem::file_size(path_from_utf8(path), error);
    return error ? 0 : static_cast<std::int64_t>(size);
}

/// Traktor rounds a size to a kilobyte, and a later edit of the tags changes it a little.
bool has_size_of(const CollectionTrack& track, const std::string& path) {
    constexpr std::int64_t tolerance_bytes = 16'384;
    return track.size_bytes > 0 && std::abs(size_of_file(path) - track.size_bytes) <= tolerance_bytes;
}

/// A name such as "01 Intro.mp3" could be any album's, and one with the artist in it could not.
bool is_named_after_artist(const CollectionTrack& track, const std::string& file_name) {
    constexpr std::size_t shortest_artist_bytes = 3;
    const std::string artist = folded(track.description.artist);
    return artist.size() >= shortest_artist_bytes && folded(file_name).find(artist) != std::string::npos;
}

/// Returns the last so many names, joined.
std::string ending_of(const std::vector<std::string>& names, std::size_t count) {
    std::string ending;
    for (std::size_t n = names.size() - count; n < names.size(); ++n) ending += '/' + names[n];
    return ending;
}

bool has_windows_drive(std::string_view path) { return path.size() > 1 && path[1] == ':'; }

/// A stick's paths start at the drive that its library is on.
std::string expected_path(const std::string& written, const Path& home) {
    if (has_windows_drive(written) || written.starts_with("//")) return written;
    return utf8_of((home / path_from_utf8(written)).lexically_normal());
}

}  // namespace

TrackLocator::Names::Names(std::string_view path) {
    while (!path.empty()) {
        const std::string_view name = path.substr(0, path.find_first_of("/\\"));
        path.remove_prefix(std::min(name.size() + 1, path.size()));
        if (!name.empty() && name != "." && name != "..") written.emplace_back(name);
    }
    if (written.size() > most_path_names) written.erase(written.begin(), written.end() - most_path_names);
    std::transform(written.begin(), written.end(), std::back_inserter(caseless), groovelight::caseless);
}

TrackLocator::TrackLocator(const std::vector<Path>& library_paths, std::stop_token stop) : stop_(std::move(stop)) {
    std::vector<Path> folders = library_paths;
    folders.push_back(find_music_folder());
    for (const Path& folder : folders)
        if (is_folder(folder) && !is_collection_folder(folder)) music_folders_.push_back(plain_path(folder));
}

std::vector<TrackLocator::Root> TrackLocator::roots_for(const Collection& collection) {
    std::vector<Root> roots;
    // The library's own drive is one of the folders above it.
    for (Path folder = collection.source.path; folder.has_relative_path();) {
        folder = folder.parent_path();
        roots.push_back({folder, &listings_.of(folder)});
    }
    for (const Path& folder : music_folders_) roots.push_back({folder, &listings_.of(folder)});
    return roots;
}

TrackLocator::Match TrackLocator::match_under(const std::vector<Root>& roots, const Names& names) {
    for (std::size_t first = 0; first < names.written.size(); ++first)
        for (const Root& root : roots) {
            if (!root.entries->contains(names.caseless[first])) continue;
            if (const auto file = listings_.follow_to_file(root.folder, std::span(names.written).subspan(first)))
                return {.path = utf8_of(*file), .common_names = names.written.size() - first};
        }
    return {};
}

void TrackLocator::list_music() {
    for (const Path& folder : music_folders_)
        for (const Path& file : music_in_folder(
                 folder, [](const std::string&) {}, stop_))
            music_.push_back(utf8_of(file));
    // One of the folders may lie within another.
    std::sort(music_.begin(), music_.end());
    music_.erase(std::unique(music_.begin(), music_.end()), music_.end());
    music_by_ending_.emplace();
    for (std::size_t file = 0; file < music_.size(); ++file) {
        const Names names(music_[file]);
        for (std::size_t count = 1; count <= std::min(names.caseless.size(), most_indexed_names); ++count)
            (*music_by_ending_)[ending_of(names.caseless, count)].push_back(file);
    }
}

TrackLocator::Match TrackLocator::match_in_music(const CollectionTrack& track, const Names& names) {
    if (!music_by_ending_) list_music();
    for (std::size_t count = std::min(names.caseless.size(), most_indexed_names); count > 0; --count) {
        const auto found = music_by_ending_->find(ending_of(names.caseless, count));
        if (found == music_by_ending_->end()) continue;
        const std::vector<std::size_t>& files = found->second;
        if (files.size() > most_namesakes) return {};
        const auto sized = std::find_if(files.begin(), files.end(),
                                        [&](std::size_t file) { return has_size_of(track, music_[file]); });
        if (sized != files.end()) return {.path = music_[*sized], .common_names = count, .is_confirmed = true};
        const bool is_telling = count > 1 || is_named_after_artist(track, names.written.back());
        if (files.size() > 1 || !is_telling) return {};
        return {.path = music_[files.front()], .common_names = count};
    }
    return {};
}

void TrackLocator::locate(Collection& collection, const ImportProgress& progress) {
    const Path home = collection.source.path.parent_path();
    const std::vector<Root> roots = roots_for(collection);
    std::vector<Match> matches;
    for (CollectionTrack& track : collection.tracks) {
        if (stop_.stop_requested()) return;
        if (progress) progress(matches.size(), collection.tracks.size());
        track.path = expected_path(track.written, home);
        // A Windows share is never asked, since that would be the network.
        const Path expected = path_from_utf8(track.path);
        if (expected.is_absolute() && !track.path.starts_with("//") && is_plain_file(expected)) {
            matches.push_back({.path = utf8_of(plain_path(expected)), .common_names = whole_path});
            continue;
        }
        const Names names(track.written);
        Match match = match_under(roots, names);
        if (!match.path.empty()) match.is_confirmed = has_size_of(track, match.path);
        if (match.common_names + 1 < names.written.size() || match.path.empty())
            if (Match other = match_in_music(track, names); other.rank() > match.rank()) match = std::move(other);
        matches.push_back(std::move(match));
    }

    // A file goes to the tracks that suit it best. If all that they have for it is one name, it goes to none of them.
    struct Claims {
        std::pair<std::size_t, bool> best_rank{};
        std::size_t count = 0;
    };
    std::unordered_map<std::string_view, Claims> claims;
    for (const Match& match : matches) {
        Claims& known = claims[match.path];
        if (match.rank() > known.best_rank) known = {match.rank(), 0};
        if (match.rank() == known.best_rank) ++known.count;
    }
    for (std::size_t place = 0; place < matches.size(); ++place) {
        const Match& match = matches[place];
        const Claims& known = claims.at(match.path);
        const bool is_doubtful = known.count > 1 && match.common_names == 1 && !match.is_confirmed;
        if (match.path.empty() || match.rank() < known.best_rank || is_doubtful) continue;
        collection.tracks[place].path = match.path;
        collection.tracks[place].missing = false;
    }
}

}  // namespace groovelight
