#pragma once

#include "core/base/files.hpp"
#include "library/marks/imported_marks.hpp"
#include "media/file_tags.hpp"

#include <vector>

namespace groovelight {

enum class CollectionFormat : std::uint8_t { serato_folder, rekordbox_stick, xml, mixxx };

/// Another program's library, as it lies on the disk.
struct CollectionSource {
    CollectionFormat format = CollectionFormat::xml;
    /// It is a file, or the folder `_Serato_` or `PIONEER`.
    Path path;

    bool operator==(const CollectionSource&) const = default;
};

struct CollectionTrack {
    /// This is where the library says that it is, with `/` between the names. It is relative to the drive on a stick.
    std::string written{};
    Description description{};
    double duration_s = 0;
    std::int64_t size_bytes = 0;
    /// Its times are as they are stored. Serato has none here, and a rekordbox stick has them in `analysis_file`.
    ImportedMarks marks{};
    std::string analysis_file{};

    // `TrackLocator` fills these in.
    /// This is the file, or else where it was expected.
    std::string path{};
    bool missing = true;
};

/// A playlist or crate, or a folder of them.
struct CollectionList {
    std::string name{};
    std::size_t depth = 0;
    bool is_folder = false;
    /// These are places among the collection's tracks.
    std::vector<std::size_t> tracks{};
};

/// All that has been read from another program's library.
class Collection {
public:
    // A library beyond these limits is read as far as they allow.
    static constexpr std::size_t most_tracks = 500'000;
    static constexpr std::size_t most_lists = 50'000;
    static constexpr std::size_t most_entries = 2'000'000;
    static constexpr std::size_t most_depth = 16;
    /// A larger file is refused.
    static constexpr std::size_t largest_megabytes = 512;

    CollectionSource source{};
    DjProgram program = DjProgram::serato;
    std::vector<CollectionTrack> tracks{};
    /// Each is followed by those within it, which are deeper.
    std::vector<CollectionList> lists{};
    /// Each says what has been left out, and names the file.
    std::vector<std::string> troubles{};

    // The readers call these.
    /// Tidies the track and adds it. Returns its place, or nothing if it has no path or there is no room.
    std::optional<std::size_t> add_track(CollectionTrack track);
    /// Returns false if there is no room or it is too deep. Its entries and the lists within it must then be skipped.
    bool add_list(std::string_view name, std::size_t depth, bool is_folder);
    /// Adds a track to the last list. `places` gives it by what the list has for it, and may lack that.
    template <typename Places, typename Key> void add_entry(const Places& places, const Key& key) {
        const auto found = places.find(key);
        if (found != places.end()) add_entry(found->second);
        else complain("has lists that name tracks which it lacks, and those entries are left out");
    }
    /// Notes a cause, once however often it comes. Without a `file` it names the source.
    void complain(const std::string& cause, const Path& file = {});

    /// Returns each list's name after those of its folders, joined by `/`.
    std::vector<std::string> full_names() const;
    std::size_t missing_count() const;

private:
    void add_entry(std::size_t track);

    std::size_t entry_count_ = 0;
};

}  // namespace groovelight
