#pragma once

#include "library/marks/track_marks.hpp"

#include <string_view>

namespace groovelight {

/// One line of a track's file of marks. docs/marks.md describes the format.
struct MarkLine {
    MarkEdit edit{};
    /// If the line carries the marks of a version 1 file, this is that file's hash.
    std::string from{};
};

/// Returns the colour as "#rrggbb".
std::string format_colour(std::uint32_t rgb);
/// Returns the line with the time of day in it, and with its line end.
std::string format_mark_line(const MarkLine& line);
/// Throws Error, which gives the cause and no file.
MarkLine parse_mark_line(std::string_view text);
/// Reads a whole file of version 1, and throws in the same way.
MarkEdit parse_version_1_cues(std::string_view text);

}  // namespace groovelight
