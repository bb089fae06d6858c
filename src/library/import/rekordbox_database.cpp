#include "core/base/text_encoding.hpp"
#include "library/import/rekordbox_stick.hpp"

#include <algorithm>
#include <functional>
#include <map>
#include <unordered_map>

// The bare numbers here are the offsets of fields within the file's head, a page or a row.
namespace groovelight {
namespace {

enum class PdbTable : std::uint8_t {
    tracks = 0,
    genres = 1,
    artists = 2,
    albums = 3,
    keys = 5,
    playlists = 7,
    entries = 8
};

constexpr const char* pdb_damage = "is cut short or damaged, so it is read in part";

// No row is shorter than the first of these, and no track's row than the second.
constexpr std::size_t least_row_bytes = 5;
constexpr std::size_t least_track_row_bytes = 136;
/// A string of more than this many bytes is cut, so that many rows cannot make much of one long string.
constexpr std::size_t longest_pdb_string_bytes = 2048;

std::string pdb_string(ByteView row, std::size_t at) {
    const std::uint8_t kind = row.byte(at);
    const bool is_short = (kind & 1U) != 0;
    const std::size_t heading_bytes = is_short ? 1 : 4;
    const ByteView text = row.part(at, is_short ? kind / 2U : row.little(at + 1, 2)).from(heading_bytes);
    constexpr std::uint8_t wide_kind = 0x90;
    std::string utf8 = to_utf8(text.bytes().substr(0, longest_pdb_string_bytes),
                               kind == wide_kind ? Encoding::utf16_little : Encoding::utf8_or_1252);
    utf8.resize(std::min(utf8.find('\0'), utf8.size()));
    return utf8;
}

/// The file is a row of pages, each of which belongs to one table and names that table's next.
class PdbPages {
public:
    PdbPages(ByteView bytes, Collection& collection)
        : bytes_(bytes), page_bytes_(bytes.little(4, 4)), collection_(&collection) {
        constexpr std::size_t smallest_page_bytes = 512;
        constexpr std::size_t largest_page_bytes = 1 << 16;
        constexpr std::size_t table_bytes = 16;
        if (bytes.little(0, 4) != 0 || page_bytes_ < smallest_page_bytes || page_bytes_ > largest_page_bytes)
            throw Error("is not rekordbox's database, or its start is damaged");
        const ByteView tables = bytes.part(0, page_bytes_).part(28, std::size_t{bytes.little(8, 4)} * table_bytes);
        for (std::size_t at = 0; at < tables.size(); at += table_bytes)
            tables_.emplace(tables.little(at, 4), std::pair(tables.little(at + 8, 4), tables.little(at + 12, 4)));
        is_visited_.resize(bytes.size() / page_bytes_);
    }

    /// Calls `take` with each live row and the rest of its page. If it throws Error, that page's later rows are left
    /// out.
    void for_each_row(PdbTable table, const std::function<void(ByteView)>& take) {
        const auto found = tables_.find(static_cast<std::uint32_t>(table));
        if (found == tables_.end()) return;
        const auto [first, last] = found->second;
        for (std::size_t index = first;;) {
            if (index >= is_visited_.size() || is_visited_[index]) return collection_->complain(pdb_damage);
            is_visited_[index] = true;
            const ByteView page = bytes_.part(index * page_bytes_, page_bytes_);
            const bool holds_rows = page.little(8, 4) == found->first && (page.byte(27) & 0x40U) == 0;
            if (holds_rows) read_page(page, table == PdbTable::tracks ? least_track_row_bytes : least_row_bytes, take);
            if (index == last) return;
            index = page.little(12, 4);
        }
    }

private:
    /// The rows' offsets stand in groups of sixteen, back from the page's end, with a bit for each that is live.
    void read_page(ByteView page, std::size_t least_bytes, const std::function<void(ByteView)>& take) {
        constexpr std::size_t group_rows = 16;
        constexpr std::size_t group_bytes = 36;
        constexpr std::size_t rows_at = 40;
        const std::size_t slot_count = page.little(24, 2) & 0x1FFFU;
        std::size_t live_count = 0;
        try {
            for (std::size_t slot = 0; slot < slot_count; ++slot) {
                const std::size_t group_end = page.size() - group_bytes * (slot / group_rows);
                if ((page.little(group_end - 4, 2) >> slot % group_rows & 1U) == 0) continue;
                if (++live_count * least_bytes > page.size()) throw Error("has rows that overlap");
                take(page.from(rows_at + page.little(group_end - 6 - 2 * (slot % group_rows), 2)));
            }
        } catch (const Error&) {
            collection_->complain(pdb_damage);
        }
    }

    ByteView bytes_;
    std::size_t page_bytes_;
    Collection* collection_;
    /// This has each table's first and last page.
    std::map<std::uint32_t, std::pair<std::size_t, std::size_t>> tables_;
    /// No page is read twice, so a chain of pages that leads back ends there.
    std::vector<bool> is_visited_;
};

using PdbNames = std::unordered_map<std::uint32_t, std::string>;
using PdbPlaces = std::unordered_map<std::uint32_t, std::size_t>;

/// An artist's or an album's row has the offset of its name as a byte at `offset_at`, or else as two after that.
std::string name_near_or_far(ByteView row, std::size_t offset_at) {
    const bool is_far = (row.byte(0) & 4U) != 0;
    return pdb_string(row, is_far ? row.little(offset_at + 1, 2) : row.byte(offset_at));
}

PdbNames read_pdb_names(PdbPages& pages, PdbTable table, std::size_t id_at, std::string (*name_in)(ByteView row)) {
    PdbNames names;
    pages.for_each_row(table, [&](ByteView row) {
        if (names.size() < Collection::most_tracks) names[row.little(id_at, 4)] = name_in(row);
    });
    return names;
}

PdbPlaces read_pdb_tracks(PdbPages& pages, Collection& collection) {
    PdbNames genres = read_pdb_names(pages, PdbTable::genres, 0, [](ByteView row) { return pdb_string(row, 4); });
    PdbNames artists =
        read_pdb_names(pages, PdbTable::artists, 4, [](ByteView row) { return name_near_or_far(row, 9); });
    PdbNames albums =
        read_pdb_names(pages, PdbTable::albums, 12, [](ByteView row) { return name_near_or_far(row, 21); });
    PdbNames keys = read_pdb_names(pages, PdbTable::keys, 0, [](ByteView row) { return pdb_string(row, 8); });

    PdbPlaces places;
    pages.for_each_row(PdbTable::tracks, [&](ByteView row) {
        // A row has a list of offsets to its strings. These are the places of three in that list.
        constexpr std::size_t analysis_string = 14;
        constexpr std::size_t title_string = 17;
        constexpr std::size_t path_string = 20;
        const auto text = [&](std::size_t number) { return pdb_string(row, row.little(94 + 2 * number, 2)); };
        const auto from_root = [&](std::size_t number) {
            const std::string path = text(number);
            return path.substr(std::min(path.find_first_not_of('/'), path.size()));
        };
        const auto place = collection.add_track({.written = from_root(path_string),
                                                 .description = {.title = text(title_string),
                                                                 .artist = artists[row.little(68, 4)],
                                                                 .album = albums[row.little(64, 4)],
                                                                 .genre = genres[row.little(60, 4)],
                                                                 .key = parse_key(keys[row.little(32, 4)]),
                                                                 .bpm = row.little(56, 4) / 100.0},
                                                 .duration_s = static_cast<double>(row.little(84, 2)),
                                                 .size_bytes = row.little(16, 4),
                                                 .analysis_file = from_root(analysis_string)});
        if (place) places.emplace(row.little(72, 4), *place);
    });
    return places;
}

struct PdbList {
    std::uint32_t id = 0;
    bool is_folder = false;
    std::string name;
};

void read_pdb_lists(PdbPages& pages, const PdbPlaces& places, Collection& collection) {
    // Each key is the id of a list and a place within it.
    using Key = std::pair<std::uint32_t, std::uint32_t>;
    std::multimap<Key, PdbList> lists;
    std::multimap<Key, std::uint32_t> entries;
    pages.for_each_row(PdbTable::playlists, [&](ByteView row) {
        if (lists.size() > Collection::most_lists) return;
        lists.emplace(
            Key(row.little(0, 4), row.little(8, 4)),
            PdbList{.id = row.little(12, 4), .is_folder = row.little(16, 4) != 0, .name = pdb_string(row, 20)});
    });
    pages.for_each_row(PdbTable::entries, [&](ByteView row) {
        if (entries.size() <= Collection::most_entries)
            entries.emplace(Key(row.little(8, 4), row.little(0, 4)), row.little(4, 4));
    });
    // What has been added is taken out of the maps, so a folder that lies within itself is not entered twice.
    const auto take_first = [](auto& map, std::uint32_t id) {
        const auto first = map.lower_bound({id, 0});
        return first != map.end() && first->first.first == id ? map.extract(first) : decltype(map.extract(first))();
    };
    for (std::vector<std::uint32_t> open_ids{0}; !open_ids.empty();) {
        const auto taken = take_first(lists, open_ids.back());
        if (taken.empty()) {
            open_ids.pop_back();
            continue;
        }
        const PdbList& list = taken.mapped();
        if (!collection.add_list(list.name, open_ids.size() - 1, list.is_folder)) continue;
        while (const auto entry = take_first(entries, list.id)) collection.add_entry(places, entry.mapped());
        open_ids.push_back(list.id);
    }
    if (!lists.empty()) collection.complain("has playlists that lie in no folder of its tree, which are left out");
}

}  // namespace

void parse_rekordbox_database(ByteView bytes, Collection& collection) {
    collection.program = DjProgram::rekordbox;
    PdbPages pages(bytes, collection);
    read_pdb_lists(pages, read_pdb_tracks(pages, collection), collection);
}

}  // namespace groovelight
