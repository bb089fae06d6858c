#pragma once

#include "core/track/musical_key.hpp"
#include "library/marks/imported_grid.hpp"

#include <array>
#include <cmath>
#include <cstdint>
#include <memory>
#include <optional>
#include <string>

namespace groovelight {

/// Where several programs have marked one track, the first in this order wins a pad, the grid and the key. Serato comes
/// last because its tags are read unasked.
enum class DjProgram : std::uint8_t { rekordbox, traktor, mixxx, serato };
inline constexpr std::array dj_program_names{"rekordbox", "Traktor", "Mixxx", "Serato"};
inline const char* name_of(DjProgram program) { return dj_program_names.at(static_cast<std::size_t>(program)); }

/// It is 0xRRGGBB. With no value, a mark has the colour of its pad.
using MarkColour = std::optional<std::uint32_t>;
/// A mark's name takes no more characters once it is this long.
inline constexpr std::size_t longest_mark_name_bytes = 120;

// Real libraries hold rubbish. No mark lies outside these times.
inline constexpr double earliest_imported_s = -60;
inline constexpr double latest_imported_s = 6 * 3600;
inline bool is_plausible_place(double time_s) { return time_s >= earliest_imported_s && time_s <= latest_imported_s; }

/// Imported times are rounded so, which makes a mark that is nudged and nudged back the same mark again.
inline double to_microseconds(double time_s) { return std::round(time_s * 1e6) / 1e6; }

/// A cue or a loop.
struct ImportedMark {
    double start_s = 0;
    double end_s = 0;  // It is 0 for a cue.
    /// This is its pad in the other program, counted from 1. A memory cue has 0.
    int pad = 0;
    std::string name{};
    MarkColour colour{};

    bool operator==(const ImportedMark&) const = default;
};

/// All that one other program has marked on a track.
struct ImportedMarks {
    /// A track keeps no more cues than this, and no more loops.
    static constexpr std::size_t most_marks = 64;

    DjProgram program = DjProgram::serato;
    std::vector<ImportedMark> cues{};
    std::vector<ImportedMark> loops{};
    std::optional<double> cue_point_s{};
    ImportedGrid grid{};
    std::optional<MusicalKey> key{};
    /// Damage may have cost some of them, so they never take the place of an earlier import.
    bool is_partial = false;

    bool has_times() const { return !cues.empty() || !loops.empty() || cue_point_s || !grid.empty(); }
    /// Drops what cannot be meant, and takes `lead_s` off each time. A cue that would fall before the start goes to 0.
    void tidy(double lead_s = 0);

    bool operator==(const ImportedMarks&) const = default;
};

/// Holds each program's marks at its own place, or null.
using ImportsByProgram = std::array<std::shared_ptr<const ImportedMarks>, dj_program_names.size()>;

}  // namespace groovelight
