#include "library/crate/collection_branch.hpp"

#include "library/import/collection_sources.hpp"

#include <fmt/format.h>

#include <map>
#include <unordered_set>
#include <utility>

namespace groovelight {
namespace {

std::string counted(std::size_t count, const char* noun) {
    return fmt::format("{} {}{}", count, noun, count == 1 ? "" : "s");
}

/// Returns the tracks of the lists within a folder, each once. `budget` is how many more entries may be looked at.
TrackList tracks_within(const Collection& collection, std::size_t folder, std::size_t& budget) {
    TrackList tracks;
    std::unordered_set<std::size_t> seen;
    const std::vector<CollectionList>& lists = collection.lists;
    for (std::size_t list = folder + 1; list < lists.size() && lists[list].depth > lists[folder].depth; ++list)
        for (const std::size_t track : lists[list].tracks) {
            if (budget == 0) return tracks;
            --budget;
            if (seen.insert(track).second) tracks.push_back(collection.tracks[track].path);
        }
    return tracks;
}

CrateItem overlaid(CrateTrack track, const CollectionTrack& from, bool has_grid) {
    const Description& described = from.description;
    for (const auto& [own, theirs] :
         {std::pair(&track.title, &described.title), std::pair(&track.artist, &described.artist),
          std::pair(&track.album, &described.album), std::pair(&track.genre, &described.genre)})
        if (!theirs->empty()) *own = *theirs;
    if (described.key) track.tagged_key = described.key;
    if (!is_off(described.bpm)) (has_grid ? track.imported_bpm : track.tagged_bpm) = described.bpm;
    if (track.duration_s == 0) track.duration_s = from.duration_s;
    // The scanner has not come to it yet.
    if (track.stamp.empty()) track.missing = track.missing || from.missing;
    return make_item(std::move(track));
}

}  // namespace

std::string summary_of(const Collection& collection) {
    const auto lists = std::count_if(collection.lists.begin(), collection.lists.end(),
                                     [](const CollectionList& list) { return !list.is_folder; });
    const std::size_t missing = collection.missing_count();
    return fmt::format("{} and {} from {}; {} {} missing", counted(collection.tracks.size(), "track"),
                       counted(static_cast<std::size_t>(lists), "list"), name_of(collection.program),
                       missing == 0 ? "none" : counted(missing, "track"), missing > 1 ? "are" : "is");
}

Branch branch_of(const Collection& collection) {
    TrackList all;
    for (const CollectionTrack& track : collection.tracks) all.push_back(track.path);
    Branch branch{{.kind = NodeKind::collection,
                   .id = utf8_of(collection.source.path),
                   .name = collection_name(collection.source, collection.program),
                   .path = utf8_of(collection.source.path),
                   .list = std::make_shared<const TrackList>(std::move(all)),
                   .trouble = collection.troubles.empty() ? "" : collection.troubles.front(),
                   .remark = summary_of(collection)}};

    const std::vector<std::string> full_names = collection.full_names();
    std::map<std::string_view, int> namesakes;
    std::size_t folder_budget = Collection::most_entries;
    for (std::size_t place = 0; place < collection.lists.size(); ++place) {
        const CollectionList& list = collection.lists[place];
        TrackList tracks = list.is_folder ? tracks_within(collection, place, folder_budget) : TrackList();
        for (const std::size_t track : list.tracks) tracks.push_back(collection.tracks[track].path);
        branch.push_back(
            {.kind = NodeKind::imported_list,
             .id = fmt::format("{}\n{}\n{}", branch.front().id, full_names[place], ++namesakes[full_names[place]]),
             .name = list.name,
             .depth = list.depth + 1,
             .list = std::make_shared<const TrackList>(std::move(tracks))});
    }
    return branch;
}

void CollectionOverlay::set(Collections collections) {
    if (collections == collections_) return;
    entries_.clear();
    collections_ = std::move(collections);
    for (const auto& collection : collections_)
        for (const CollectionTrack& track : collection->tracks)
            entries_.emplace(track.path, Entry{&track, !track.marks.grid.empty() || !track.analysis_file.empty()});
}

void CollectionOverlay::apply(std::vector<CrateItem>& items) {
    if (entries_.empty()) return;
    for (CrateItem& item : items) {
        const auto found = entries_.find(item->path);
        if (found == entries_.end()) continue;
        Entry& entry = found->second;
        if (entry.plain != item) entry.overlaid = overlaid(*item, *entry.described, entry.has_grid);
        entry.plain = std::exchange(item, entry.overlaid);
    }
}

}  // namespace groovelight
