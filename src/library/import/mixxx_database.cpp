#include "library/import/mixxx.hpp"
#include "library/import/sqlite_reader.hpp"

#include <algorithm>
#include <map>
#include <unordered_map>
#include <utility>

// The tables are read whole and joined here, so that the work is linear whatever indexes the file has.
namespace groovelight {
namespace {

using MixxxRow = SqliteReader::Row;

// These are values of a cue's type. The others are the intro, the outro and the audible range, which Mixxx sets itself.
constexpr std::int64_t mixxx_hot_cue = 1;
constexpr std::int64_t mixxx_main_cue = 2;
constexpr std::int64_t mixxx_loop = 4;

std::optional<MusicalKey> mixxx_key(const MixxxRow& row) {
    // From 1 on, the numbers go from C to B major, and then from C to B minor.
    const std::int64_t id = row.whole("key_id");
    if (id < 1 || id > std::int64_t{2} * semitones_per_octave) return parse_key(row.bytes("key"));
    return MusicalKey{static_cast<int>(id - 1) % semitones_per_octave, id > semitones_per_octave};
}

class MixxxReader {
public:
    explicit MixxxReader(Collection& collection) : collection_(&collection), database_(collection.source.path) {}

    void read() {
        if (!database_.has_table("library") || !database_.has_table("track_locations"))
            throw Error("is a database, but not Mixxx's library");
        read_table("track_locations", [this](const MixxxRow& row) {
            if (files_.size() <= 2 * Collection::most_tracks)
                files_[row.whole("id")] = {std::string(row.bytes("location")), row.whole("filesize")};
        });
        read_table("library", [this](const MixxxRow& row) { add_track(row); });
        if (!read_table("cues", [this](const MixxxRow& row) { add_cue(row); }))
            for (CollectionTrack& track : collection_->tracks) track.marks.is_partial = true;
        read_lists("crates", "crate_tracks", "crate_id");
        read_lists("Playlists", "PlaylistTracks", "playlist_id");
    }

private:
    /// Returns false if the table is damaged.
    bool read_table(const std::string& table, const std::function<void(const MixxxRow&)>& take) {
        try {
            database_.for_each_row(table, take);
            return true;
        } catch (const Error& error) {
            collection_->complain(error.what());
            return false;
        }
    }

    void add_track(const MixxxRow& row) {
        if (row.whole("mixxx_deleted") != 0) return;
        const auto file = files_.find(row.whole("location"));
        if (file == files_.end()) return collection_->complain("has tracks without a file, which are left out");
        const auto text = [&](const char* column) { return std::string(row.bytes(column)); };
        CollectionTrack track{.written = file->second.first,
                              .description = {.title = text("title"),
                                              .artist = text("artist"),
                                              .album = text("album"),
                                              .genre = text("genre"),
                                              .key = mixxx_key(row),
                                              .bpm = row.number("bpm")},
                              .duration_s = row.number("duration"),
                              .size_bytes = file->second.second};
        const double rate_hz = row.number("samplerate");
        try {
            if (rate_hz > 0 && !row.bytes("beats").empty())
                track.marks.grid = parse_mixxx_beats(ByteView(row.bytes("beats")), row.bytes("beats_version"), rate_hz);
        } catch (const Error&) {
            collection_->complain("has damaged beat grids, which are left out");
        }
        if (const auto place = collection_->add_track(std::move(track))) {
            places_.emplace(row.whole("id"), *place);
            rates_hz_.push_back(rate_hz);
        }
    }

    void add_cue(const MixxxRow& row) {
        const auto place = places_.find(row.whole("track_id"));
        constexpr double unset = -1;
        if (place == places_.end() || row.number("position") == unset) return;
        // Places count the samples of two channels, even in a mono file.
        const double samples_per_s = 2 * rates_hz_[place->second];
        const double pad = row.number("hotcue") + 1;
        ImportedMark cue{.start_s = row.number("position") / samples_per_s,
                         .pad = pad >= 1 ? static_cast<int>(std::min<double>(pad, ImportedMarks::most_marks)) : 0,
                         .name = std::string(row.bytes("label"))};
        if (!is_off(row.number("color"))) cue.colour = static_cast<std::uint32_t>(row.whole("color")) & 0xFFFFFFU;
        ImportedMarks& marks = collection_->tracks[place->second].marks;
        const std::int64_t type = row.whole("type");
        if (type == mixxx_main_cue) marks.cue_point_s = cue.start_s;
        // A loop on one of our pads is also a cue there. Mixxx puts the loops that it takes from Serato beyond those.
        const bool is_on_our_pad = cue.pad > 0 && static_cast<std::size_t>(cue.pad) <= hot_cues.size();
        if (type == mixxx_hot_cue || (type == mixxx_loop && is_on_our_pad)) marks.cues.push_back(cue);
        if (type != mixxx_loop) return;
        cue.end_s = cue.start_s + row.number("length") / samples_per_s;
        cue.pad = is_on_our_pad ? 0 : cue.pad - static_cast<int>(hot_cues.size());
        marks.loops.push_back(std::move(cue));
    }

    /// Crates have no order of their own, so they go by name, and their tracks as they were added.
    void read_lists(const std::string& lists_table, const std::string& entries_table, const char* list_column) {
        std::multimap<std::pair<std::int64_t, std::string>, std::int64_t> lists;
        read_table(lists_table, [&](const MixxxRow& row) {
            // The hidden ones are Auto DJ and the history.
            if (row.whole("hidden") == 0 && lists.size() <= Collection::most_lists)
                lists.emplace(std::pair(row.whole("position"), row.bytes("name")), row.whole("id"));
        });
        std::unordered_map<std::int64_t, std::multimap<std::int64_t, std::int64_t>> entries;
        for (const auto& [order, id] : lists) entries.try_emplace(id);
        std::size_t count = 0;
        read_table(entries_table, [&](const MixxxRow& row) {
            // A deleted track stays in its lists.
            const auto list = entries.find(row.whole(list_column));
            if (list == entries.end() || !places_.contains(row.whole("track_id")) || count > Collection::most_entries)
                return;
            list->second.emplace(row.whole("position"), row.whole("track_id"));
            ++count;
        });
        for (const auto& [order, id] : lists) {
            if (!collection_->add_list(order.second, 0, false)) return;
            for (const auto& [position, track_id] : std::exchange(entries[id], {}))
                collection_->add_entry(places_, track_id);
        }
    }

    Collection* collection_;
    SqliteReader database_;
    /// This has each location's path and size.
    std::unordered_map<std::int64_t, std::pair<std::string, std::int64_t>> files_;
    std::unordered_map<std::int64_t, std::size_t> places_;
    /// There is one for each of the collection's tracks.
    std::vector<double> rates_hz_;
};

}  // namespace

void read_mixxx_database(Collection& collection) {
    collection.program = DjProgram::mixxx;
    MixxxReader(collection).read();
}

}  // namespace groovelight
