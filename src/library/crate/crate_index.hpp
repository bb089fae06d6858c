#pragma once

#include <memory>
#include <optional>
#include <unordered_map>

#include "core/base/files.hpp"
#include "core/track/analysis.hpp"
#include "core/track/tempo_range.hpp"
#include "library/marks/track_marks.hpp"

namespace groovelight {

/// Says where a track's tempo comes from.
enum class TempoSource : std::uint8_t { tag, analysis, correction, import };

/// What a track's marks say of its tempo.
struct TempoCorrection {
    /// These are the values of `grid.bpm` and `grid.scale`. A scale that the DJ has only accepted is 1.
    double bpm = off;
    double scale = off;
    /// This is the tempo of the imported grid, if that is in force.
    double imported_bpm = off;
    /// The DJ has corrected or chosen the analysed grid, so no import will take its place.
    bool keeps_analysis = false;

    /// `imported` may be null.
    static TempoCorrection of(const Marks& places, const ImportedBeats* imported);
    static TempoCorrection of(const TrackMarks& marks, double duration_s);
    bool operator==(const TempoCorrection& other) const {
        return is_same_mark(bpm, other.bpm) && is_same_mark(scale, other.scale) &&
               is_same_mark(imported_bpm, other.imported_bpm) && keeps_analysis == other.keeps_analysis;
    }
};

/// What the crate keeps of a track's analysis.
struct AnalysisSummary {
    double bpm = off;
    double likely_scale = 1;
    std::optional<MusicalKey> key{};

    static AnalysisSummary of(const Analysis& analysis) { return {analysis.bpm, analysis.likely_scale, analysis.key}; }
    bool operator==(const AnalysisSummary& other) const {
        return is_same_mark(bpm, other.bpm) && likely_scale == other.likely_scale && key == other.key;
    }
};

struct CrateTrack {
    std::string path;     // It is as `crate_path` gives it.
    std::string stamp{};  // It holds the file's size and time when the rest was read, and is empty before that.
    std::string title{};
    std::string artist{};
    std::string album{};
    std::string genre{};
    std::optional<MusicalKey> tagged_key{};
    double duration_s = 0;
    double tagged_bpm = off;
    /// Another program has a grid of this tempo for it.
    double imported_bpm = off;
    AnalysisSummary analysis{};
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
    double bpm(TempoRange range = {}) const;
    TempoSource tempo_source() const;
    std::optional<MusicalKey> key() const { return tagged_key ? tagged_key : analysis.key; }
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
