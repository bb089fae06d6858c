#include "library/crate/library_listing.hpp"

#include "core/base/changed.hpp"
#include "core/base/error.hpp"
#include "core/base/text.hpp"
#include "library/crate/collection_branch.hpp"
#include "library/import/collection_reading.hpp"
#include "library/import/collection_sources.hpp"
#include "library/import/file_finder.hpp"

#include <algorithm>
#include <map>

namespace groovelight {
namespace {

/// An entry that is not found keeps its place, under the path at which it was expected.
TrackList read_playlist(const Path& path, const std::stop_token& stop) {
    if (!std::filesystem::is_regular_file(path)) throw Error(shown(path) + ": is not a file");
    const std::string text = read_text_file(path);
    FileFinder finder(path.parent_path());
    TrackList list;
    for (const PlaylistLine& line : playlist_lines(text, path)) {
        if (stop.stop_requested()) break;
        std::string entry(line.entry);
        if (!is_on_network(entry)) {
            const std::optional<Path> found = finder.find(entry);
            std::replace(entry.begin(), entry.end(), '\\', '/');
            entry = crate_path(found.value_or(resolve_path(entry, path.parent_path())));
        }
        list.push_back(std::move(entry));
    }
    return list;
}

CrateNode folder_node(const Path& path) {
    return {
        .kind = NodeKind::folder, .name = shown(path.has_filename() ? path.filename() : path), .path = utf8_of(path)};
}

CrateNode playlist_node(const Path& path, const std::stop_token& stop) {
    CrateNode node{.kind = NodeKind::playlist, .name = shown(path.stem()), .path = utf8_of(path)};
    try {
        node.list = std::make_shared<const TrackList>(read_playlist(path, stop));
    } catch (const std::runtime_error& error) {
        node.list = std::make_shared<const TrackList>();
        node.trouble = error.what();
    }
    return node;
}

PathListing list_folder(const Path& top, const Warn& warn, const std::stop_token& stop) {
    PathListing listing{.nodes = {folder_node(top)}};
    // A key has two parts for each name on the way down from the top, so that letter case only settles ties.
    std::map<std::vector<std::string>, CrateNode> below;
    const auto add_nodes_down_to = [&](const Path& last, bool is_playlist) {
        std::vector<std::string> key;
        Path path = top;
        for (const Path& name : last.lexically_relative(top)) {
            path /= name;
            key.insert(key.end(), {folded(shown(name)), utf8_of(name)});
            if (below.contains(key)) continue;
            below[key] = is_playlist && path == last ? playlist_node(path, stop) : folder_node(path);
            below[key].depth = key.size() / 2;
        }
    };
    Path last_folder = top;
    for (const Path& file : music_in_folder(top, warn, stop)) {
        if (is_named_as_playlist(file)) {
            add_nodes_down_to(file, true);
            continue;
        }
        listing.tracks.push_back(utf8_of(file));
        if (update_if_changed(last_folder, file.parent_path()) && last_folder != top)
            add_nodes_down_to(last_folder, false);
    }
    for (auto& [key, node] : below) listing.nodes.push_back(std::move(node));
    return listing;
}

/// Adds a library's tracks to the listing, and its nodes to `nodes`. One that cannot be read gets a node that says why.
void add_collection(PathListing& listing, Branch& nodes, const CollectionSource& source, TrackLocator& locator,
                    const ImportProgress& progress) {
    try {
        const auto collection = std::make_shared<const Collection>(read_collection(source, locator, progress));
        listing.collections.push_back(collection);
        for (const CollectionTrack& track : collection->tracks)
            if (!track.missing) listing.tracks.push_back(track.path);
        for (CrateNode& node : branch_of(*collection)) nodes.push_back(std::move(node));
    } catch (const Error& error) {
        const bool is_file = source.format == CollectionFormat::xml || source.format == CollectionFormat::mixxx;
        nodes.push_back({.kind = NodeKind::collection,
                         .id = utf8_of(source.path),
                         .name = shown(is_file ? source.path.filename() : source.path.parent_path().filename()),
                         .path = utf8_of(source.path),
                         .list = std::make_shared<const TrackList>(),
                         .trouble = error.what()});
    }
}

/// `SideFiles` ends these names in "sound" and a number.
bool is_kept_for_replay(const Path& path) {
    const std::string stem = utf8_of(path.stem());
    const std::string words = stem.substr(0, stem.find_last_not_of("0123456789-") + 1);
    return words.ends_with(" sound ");
}

}  // namespace

PathListing list_library_path(const Path& path, TrackLocator& locator, const Warn& warn, const ImportProgress& progress,
                              const std::stop_token& stop) {
    const Path top = plain_path(path);
    std::error_code ignored;
    const std::vector<CollectionSource> sources = collections_at(top);
    PathListing listing;
    if (is_folder(top) && !is_collection_folder(top)) {
        listing = list_folder(top, warn, stop);
    } else if (is_named_as_playlist(top)) {
        listing.nodes = {playlist_node(top, stop)};
        listing.tracks = *listing.nodes[0].list;
    } else if (sources.empty()) {
        if (is_named_as_track(top) || std::filesystem::exists(top, ignored)) return {.tracks = {utf8_of(top)}};
        listing.nodes = {folder_node(top)};
    }
    for (CrateNode& node : listing.nodes) node.id = node.path;

    Branch imported;
    for (const CollectionSource& source : sources) add_collection(listing, imported, source, locator, progress);
    for (const CrateNode& node : imported)
        if (!node.trouble.empty()) warn(node.trouble);
    if (listing.nodes.empty()) {
        // The path that the DJ gave may be that of a file within the library's folder.
        imported.at(0).path = utf8_of(top);
        listing.nodes = std::move(imported);
    } else {
        for (CrateNode& node : imported) ++node.depth;
        listing.nodes.insert(listing.nodes.begin() + 1, imported.begin(), imported.end());
    }
    for (CrateNode& node : listing.nodes) node.id = utf8_of(top) + '\n' + node.id;
    if (listing.nodes[0].kind == NodeKind::collection) return listing;

    std::string& trouble = listing.nodes[0].trouble;
    if (!std::filesystem::exists(top, ignored)) trouble = shown(top) + ": is in library.paths, but was not found";
    if (trouble.empty() && listing.tracks.empty() && listing.nodes.size() == 1)
        trouble = shown(top) + ": has no tracks in it";
    if (!trouble.empty()) warn(trouble);
    return listing;
}

TrackList list_recordings(const Path& folder, const std::stop_token& stop) {
    // The folder is not there until the first recording is made, which is no trouble.
    const Warn ignore = [](const std::string&) {};
    TrackList list;
    for (const Path& file : music_in_folder(folder, ignore, stop))
        if (is_named_as_track(file) && !is_kept_for_replay(file)) list.push_back(crate_path(file));
    // Their names begin with the date and time.
    std::reverse(list.begin(), list.end());
    return list;
}

}  // namespace groovelight
