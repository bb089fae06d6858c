#include "app/cli/commands.hpp"
#include "app/cli/marks_json.hpp"
#include "app/session/notice_board.hpp"
#include "core/base/error.hpp"
#include "core/base/text.hpp"
#include "library/crate/collection_branch.hpp"
#include "library/import/collection_reading.hpp"
#include "library/import/collection_sources.hpp"

#include <fmt/format.h>

namespace groovelight {
namespace {

void warn_of_library(const std::string& words) { print_notice(Severity::problem, printable(words)); }

/// A list that a track is in, and its place there, counted from 1.
struct ListEntry {
    std::size_t list;
    std::size_t position;
};

std::vector<std::vector<ListEntry>> entries_by_track(const Collection& collection) {
    std::vector<std::vector<ListEntry>> entries(collection.tracks.size());
    for (std::size_t list = 0; list < collection.lists.size(); ++list) {
        std::size_t position = 0;
        for (const std::size_t track : collection.lists[list].tracks) entries[track].push_back({list, ++position});
    }
    return entries;
}

/// A track that a library lists without a title, as a Serato crate can, is described by its tags or its file's name.
Description description_of(const CollectionTrack& track) {
    Description described = track.description;
    if (!described.title.empty()) return described;
    const Path file = path_from_utf8(track.path);
    try {
        const Description tagged = track.missing ? Description() : FileTags(file).description();
        described.title = tagged.title;
        if (described.artist.empty()) described.artist = tagged.artist;
        if (!described.key) described.key = tagged.key;
        if (is_off(described.bpm)) described.bpm = tagged.bpm;
    } catch (const Error& error) {
        warn_of_library(error.what());
    }
    if (described.title.empty()) described.title = shown(file.stem());
    return described;
}

void add_grid_json(nlohmann::ordered_json& object, const ImportedGrid& grid) {
    object["first_beat"] = grid.empty() ? off : grid.first_beat_s();
    object["grid"] = nlohmann::ordered_json::array();
    for (const GridRun& run : grid.runs) object["grid"].push_back({{"start", run.first_s}, {"bpm", 60 / run.beat_s}});
}

void print_tracks_json(const Collection& collection, KeyNotation notation) {
    const std::vector<std::string> list_names = collection.full_names();
    const auto entries = entries_by_track(collection);
    for (std::size_t place = 0; place < collection.tracks.size(); ++place) {
        const CollectionTrack& track = collection.tracks[place];
        const Description described = description_of(track);
        const auto imported = std::make_shared<const ImportedMarks>(marks_of(collection, track, warn_of_library));
        const bool needs_grids_bpm = is_off(described.bpm) && !imported->grid.empty();
        nlohmann::ordered_json object{
            {"path", track.path},
            {"missing", track.missing},
            {"program", name_of(collection.program)},
            {"title", described.title},
            {"artist", described.artist},
            {"album", described.album},
            {"genre", described.genre},
            {"bpm", needs_grids_bpm ? 60 / imported->grid.runs.front().beat_s : described.bpm},
            {"key", key_json(described.key, notation)}};
        auto names = nlohmann::ordered_json::array();
        auto positions = nlohmann::ordered_json::array();
        std::optional<std::size_t> last_list;
        for (const ListEntry& entry : entries[place]) {
            if (last_list != entry.list) names.push_back(list_names[entry.list]);
            last_list = entry.list;
            positions.push_back({{"playlist", list_names[entry.list]}, {"position", entry.position}});
        }
        object["playlists"] = std::move(names);
        object["positions"] = std::move(positions);
        TrackMarks marks;
        marks.apply({.imported = imported});
        add_marks_json(object, marks);
        add_grid_json(object, imported->grid);
        fmt::print("{}\n", json_line(object));
    }
}

void print_overview(const Collection& collection) {
    fmt::print("{}: {}\n", shown(collection.source.path), summary_of(collection));
    for (const CollectionList& list : collection.lists)
        fmt::print("{:{}}{}{}\n", "", 2 * (list.depth + 1), list.name,
                   list.is_folder ? "/" : fmt::format(" ({})", list.tracks.size()));
    for (const CollectionTrack& track : collection.tracks)
        if (track.missing) fmt::print("Missing: {}\n", printable(track.path));
}

void print_found_collections(bool as_json) {
    const std::vector<FoundCollection> found = find_collections(find_drives());
    for (const auto& [name, path] : found)
        fmt::print("{}\n", as_json ? json_line({{"name", name}, {"path", utf8_of(path)}}) : name + "  " + shown(path));
    if (found.empty()) print_notice(Severity::news, "No other program's library was found. Name one to read it.");
}

}  // namespace

int library_command(const Settings& settings, const LibraryOptions& options) {
    if (options.paths.empty()) print_found_collections(options.json);
    int status = 0;
    const auto fail = [&](const std::string& words) {
        warn_of_library(words);
        status = 1;
    };
    TrackLocator locator(settings.library_paths);
    for (const Path& path : options.paths) {
        if (std::error_code ignored; !std::filesystem::exists(path, ignored)) {
            fail(shown(path) + ": was not found");
            continue;
        }
        const std::vector<CollectionSource> sources = collections_at(plain_path(path));
        if (sources.empty()) fail(shown(path) + ": holds no library of Serato, rekordbox, Traktor or Mixxx");
        for (const CollectionSource& source : sources) {
            try {
                const Collection collection = read_collection(source, locator);
                for (const std::string& trouble : collection.troubles) warn_of_library(trouble);
                if (options.json)
                    print_tracks_json(collection, settings.controls.chosen<KeyNotation>(Control::key_notation));
                else print_overview(collection);
            } catch (const Error& error) {
                fail(error.what());
            }
        }
    }
    return status;
}

}  // namespace groovelight
