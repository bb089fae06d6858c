#include "core/base/text.hpp"
#include "core/base/text_encoding.hpp"
#include "library/import/folder_listings.hpp"
#include "library/import/music_files.hpp"
#include "library/import/serato.hpp"

#include <algorithm>
#include <functional>
#include <map>

namespace groovelight {
namespace {

/// Calls `take` with each field's four letters and its value. A value whose name starts with `o` holds more fields.
void for_each_serato_field(ByteView fields, const std::function<void(std::string_view, ByteView)>& take) {
    constexpr std::size_t heading_bytes = 8;
    for (std::size_t at = 0; at < fields.size();) {
        const ByteView value = fields.part(at + heading_bytes, fields.big(at + 4, 4));
        take(fields.part(at, 4).bytes(), value);
        at += heading_bytes + value.size();
    }
}

std::string serato_text(ByteView value) { return to_utf8(value.bytes(), Encoding::utf16_big); }

/// Reads a length such as "03:25.41".
double seconds_of_clock(std::string_view text) {
    double seconds = 0;
    for (std::size_t start = 0; start <= text.size();) {
        const std::size_t end = std::min(text.find(':', start), text.size());
        seconds = 60 * seconds + parse_number(text.substr(start, end - start)).value_or(0);
        start = end + 1;
    }
    return seconds;
}

/// The database and the crates have the path under different names.
CollectionTrack serato_track(ByteView fields) {
    CollectionTrack track;
    for_each_serato_field(fields, [&](std::string_view name, ByteView value) {
        if (name == "pfil" || name == "ptrk") track.written = serato_text(value);
        else if (name == "tsng") track.description.title = serato_text(value);
        else if (name == "tart") track.description.artist = serato_text(value);
        else if (name == "talb") track.description.album = serato_text(value);
        else if (name == "tgen") track.description.genre = serato_text(value);
        else if (name == "tkey") track.description.key = parse_key(serato_text(value));
        else if (name == "tbpm") track.description.bpm = stated_bpm(serato_text(value));
        else if (name == "tlen") track.duration_s = seconds_of_clock(serato_text(value));
        else if (name == "ufsb" && value.size() == 4) track.size_bytes = value.big(0, 4);
    });
    return track;
}

void for_each_serato_track(ByteView file, const std::function<void(CollectionTrack)>& take) {
    if (!file.bytes().starts_with("vrsn")) throw Error("is not one of Serato's files, or its start is damaged");
    for_each_serato_field(file, [&](std::string_view name, ByteView value) {
        if (name == "otrk") take(serato_track(value));
    });
}

/// A crate's file is named after the crates above it and then itself, with "%%" between them.
std::vector<std::string> crate_names_in(std::string_view stem) {
    std::vector<std::string> names;
    for (std::size_t end = stem.find("%%"); end != std::string_view::npos; end = stem.find("%%")) {
        names.emplace_back(stem.substr(0, end));
        stem.remove_prefix(end + 2);
    }
    names.emplace_back(stem);
    return names;
}

/// Returns the place of each crate that `neworder.pref` names. That file has the order of the DJ's tree.
std::map<std::vector<std::string>, std::size_t> read_crate_order(const Path& file) {
    constexpr std::string_view prefix = "[crate]";
    constexpr std::size_t largest_megabytes = 16;
    std::map<std::vector<std::string>, std::size_t> places;
    try {
        const std::string text = is_plain_file(file) ? read_text_file(file, largest_megabytes) : "";
        for (const std::string_view line : split_lines(text))
            if (line.starts_with(prefix)) places.emplace(crate_names_in(line.substr(prefix.size())), places.size());
    } catch (const Error&) {
        places.clear();  // The crates then go by name.
    }
    return places;
}

/// Reads the crates of one folder into its collection, whose database has been read.
class SeratoCrates {
public:
    explicit SeratoCrates(Collection& collection) : collection_(&collection) {
        for (std::size_t place = 0; place < collection.tracks.size(); ++place)
            places_.emplace(caseless(collection.tracks[place].written), place);
    }

    void read(const Path& folder, const Path& order_file) {
        const auto order = read_crate_order(order_file);
        // A crate's key has its place and name at each level, so the map holds them as the tree reads.
        using Key = std::vector<std::tuple<std::size_t, std::string, std::string>>;
        std::map<Key, Path> crates;
        std::error_code error;
        for (std::filesystem::directory_iterator entry(folder, error), end; entry != end && !error;
             entry.increment(error)) {
            const std::string stem = utf8_of(entry->path().stem());
            // macOS leaves files that start so beside the others on a stick.
            if (stem.starts_with("._") || !name_ends_in(entry->path(), ".crate ")) continue;
            Key key;
            std::vector<std::string> names;
            for (const std::string& name : crate_names_in(stem)) {
                names.push_back(name);
                key.emplace_back(order.contains(names) ? order.at(names) : order.size(), folded(name), name);
                crates.try_emplace(key);
            }
            crates[key] = entry->path();
        }
        for (const auto& [key, file] : crates)
            if (collection_->add_list(std::get<2>(key.back()), key.size() - 1, file.empty()) && !file.empty())
                read_crate(file);
    }

private:
    void read_crate(const Path& file) {
        if (!is_plain_file(file)) return collection_->complain("is not a file", file);
        std::string bytes;
        try {
            bytes = read_bytes(file, Collection::largest_megabytes);
        } catch (const Error& error) {
            return collection_->complain(cause_in(error, file), file);
        }
        try {
            for_each_serato_track(ByteView(bytes), [this](CollectionTrack track) { add(std::move(track)); });
        } catch (const Error& error) {
            collection_->complain(std::string(error.what()) + ", so the crate is read in part", file);
        }
    }

    /// A crate can name a track that the database lacks.
    void add(CollectionTrack track) {
        const std::string key = caseless(track.written);
        if (!places_.contains(key))
            if (const auto place = collection_->add_track(std::move(track))) places_[key] = *place;
        collection_->add_entry(places_, key);
    }

    Collection* collection_;
    std::unordered_map<std::string, std::size_t> places_;
};

}  // namespace

void parse_serato_database(ByteView bytes, Collection& collection) {
    for_each_serato_track(bytes, [&](CollectionTrack track) { collection.add_track(std::move(track)); });
}

void read_serato_folder(Collection& collection) {
    collection.program = DjProgram::serato;
    FolderListings listings;
    const auto find = [&](const std::string& name) {
        return listings.follow(collection.source.path, std::array{name}).value_or(Path());
    };
    const Path database = find("database V2");
    try {
        if (is_plain_file(database))
            parse_serato_database(ByteView(read_bytes(database, Collection::largest_megabytes)), collection);
    } catch (const Error& error) {
        collection.complain(cause_in(error, database), database);
    }
    SeratoCrates(collection).read(find("Subcrates"), find("neworder.pref"));
    if (database.empty() && collection.lists.empty())
        throw Error(shown(collection.source.path) + ": has neither \"database V2\" nor a crate in it");
}

}  // namespace groovelight
