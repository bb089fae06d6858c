#pragma once

#include <memory>
#include <optional>
#include <unordered_map>

#include "core/base/files.hpp"
#include "core/track/marks.hpp"

namespace groovelight {

/// Says where a track's tempo comes from.
enum class TempoSource : std::uint8_t { tag, analysis, correction };

/// The values of `grid.bpm` and `grid.scale` among a track's marks.
struct TempoCorrection {
    double bpm = off;
    double scale = off;

    static TempoCorrection of(const Marks& marks) {
        return {marks.get(Control::grid_bpm), marks.get(Control::grid_scale)};
    }
    bool operator==(const TempoCorrection& other) const {
        return is_same_mark(bpm, other.bpm) && is_same_mark(scale, other.scale);
    }
};

struct CrateTrack {
    std::string path;     // It is as `crate_path` gives it.
    std::string stamp{};  // It holds the file's size and time when the rest was read, and is empty before that.
    std::string title{};
    std::string artist{};
    std::string album{};
    std::string genre{};
    std::string key{};
    double duration_s = 0;
    double tagged_bpm = off;
    double analysed_bpm = off;
    TempoCorrection correction{};
    std::string sound{};    // Its marks are filed under this. It is empty until the track is analysed or loaded.
    std::string trouble{};  // This says why it cannot be read.
    bool analysed = false;
    bool crashes = false;  // Reading it has ended the scan's process.
    bool missing = false;

    // `make_item` fills these in with `folded` text, for sorting and searching.
    std::string title_key{};
    std::string artist_key{};
    std::string album_key{};
    std::string genre_key{};
    std::string words{};

    /// Returns the tempo that a deck would show, or the tagged one until that is known.
    double bpm() const;
    TempoSource tempo_source() const;
    /// Says why it cannot be played, in words that follow its name. The text is empty if it can.
    std::string fault() const;
};

/// Returns the one spelling by which the crate knows a file or folder. It looks at no disk.
std::string crate_path(const Path& path);

using CrateItem = std::shared_ptr<const CrateTrack>;
/// Makes a track ready for sorting and searching, and for sharing between threads.
CrateItem make_item(CrateTrack track);

/// Returns what is known of the track as one line, with its line end.
std::string format_index_row(const CrateTrack& track);
/// Returns nothing if the line is damaged.
std::optional<CrateTrack> parse_index_row(const std::string& line);

/// Holds what is known of each file, by path. It is kept in the cache, so that unchanged files are not read again.
using CrateIndex = std::unordered_map<std::string, CrateItem>;
/// Reads the index, which is empty if it is missing or of an unknown version. A damaged line is left out.
CrateIndex read_crate_index();
/// Replaces the index in the cache. Throws Error.
void write_crate_index(const CrateIndex& index);

}  // namespace groovelight
