#include "library/crate/crate_rows.hpp"

#include "core/base/text.hpp"
#include "library/crate/catalogue.hpp"
#include "library/crate/crate_tree.hpp"
#include "library/import/file_finder.hpp"

#include <algorithm>
#include <cmath>
#include <unordered_set>

namespace groovelight {
namespace {

CrateRows rows_of(const CrateNode& node, const Catalogue& catalogue) {
    CrateRows rows;
    if (node.list) {
        for (const std::string& path : *node.list) rows.push_back({catalogue.find(path), rows.size()});
        return rows;
    }
    const std::string folder = utf8_of(path_from_utf8(node.path) / "");
    for (const std::size_t place : catalogue.by_artist)
        if (folder.empty() || catalogue.items[place]->path.starts_with(folder))
            rows.push_back({catalogue.items[place], rows.size()});
    return rows;
}

/// A row is sorted by this number and then this text. It has neither if it lacks what is sorted by.
using SortKey = std::pair<double, std::string_view>;

SortKey sort_key(const CrateRow& row, CrateOrder order, TempoRange range) {
    const CrateTrack& track = *row.track;
    switch (order) {
    case CrateOrder::artist: return {0, track.artist_key};
    case CrateOrder::title: return {0, track.title_key};
    case CrateOrder::bpm: return {track.bpm(range) > 0 ? track.bpm(range) : 0, ""};
    case CrateOrder::album: return {0, track.album_key};
    // Keys go round the Camelot wheel, so that those which mix stand together.
    case CrateOrder::key:
        return {track.key() ? 2 * track.key()->camelot_hour() - (track.key()->is_minor ? 1 : 0) : 0, ""};
    case CrateOrder::length: return {track.duration_s, ""};
    case CrateOrder::genre: return {0, track.genre_key};
    case CrateOrder::number: break;
    }
    return {static_cast<double>(row.place + 1), ""};
}

/// One word of a search, made ready to be looked for in many tracks.
struct SearchWord {
    std::string text;
    std::optional<double> bpm;
    std::optional<MusicalKey> key;
    /// These tracks are in a playlist or crate whose name has the word.
    std::unordered_set<std::string_view> listed{};

    bool matches(const CrateTrack& track, TempoRange range) const {
        return track.words.find(text) != std::string::npos || (bpm && *bpm == std::round(track.bpm(range))) ||
               (key && key == track.key()) || (!listed.empty() && listed.contains(track.path));
    }
};

SearchWord search_word(const std::string& text, const CrateTree& tree) {
    SearchWord word{text, parse_number(text), parse_key(text)};
    for (const auto& [source, branch] : tree.branches())
        for (const CrateNode& node : *branch) {
            const bool is_named_list = node.kind == NodeKind::playlist || node.kind == NodeKind::own_crate ||
                                       node.kind == NodeKind::imported_list;
            if (is_named_list && folded(node.name).find(text) != std::string::npos)
                word.listed.insert(node.list->begin(), node.list->end());
        }
    return word;
}

}  // namespace

CrateRows sorted_rows(const CrateNode& node, const Catalogue& catalogue, CrateSort sort, TempoRange range) {
    CrateRows rows = rows_of(node, catalogue);
    if (sort == CrateSort{node.list ? CrateOrder::number : CrateOrder::artist}) return rows;
    // The keys are taken out first, since following each row to its track at every comparison is slow.
    std::vector<std::pair<SortKey, CrateRow*>> keyed;
    keyed.reserve(rows.size());
    for (CrateRow& row : rows) keyed.emplace_back(sort_key(row, sort.order, range), &row);
    const auto lacking =
        std::stable_partition(keyed.begin(), keyed.end(), [](const auto& each) { return each.first != SortKey{}; });
    std::stable_sort(keyed.begin(), lacking, [](const auto& a, const auto& b) { return a.first < b.first; });
    if (sort.reversed) std::reverse(keyed.begin(), lacking);
    CrateRows sorted;
    sorted.reserve(rows.size());
    for (const auto& [key, row] : keyed) sorted.push_back(std::move(*row));
    return sorted;
}

CrateRows matching_rows(const CrateRows& rows, const std::string& search, const CrateTree& tree, TempoRange range) {
    std::vector<SearchWord> words;
    for (const std::string& text : split_words(folded(search))) words.push_back(search_word(text, tree));
    CrateRows matches;
    for (const CrateRow& row : rows)
        if (std::all_of(words.begin(), words.end(),
                        [&](const SearchWord& word) { return word.matches(*row.track, range); }))
            matches.push_back(row);
    return matches;
}

}  // namespace groovelight
