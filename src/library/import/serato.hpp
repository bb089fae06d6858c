#pragma once

#include "core/base/byte_view.hpp"
#include "library/import/collection.hpp"

// Serato keeps cues, loops and the grid in each file's tags, and only the tracks and crates in its folder.
namespace groovelight {

/// Returns the marks in a file's tags with their times as they are stored, or nothing if Serato has written none.
/// What is damaged is left out, and the marks are then partial.
std::optional<ImportedMarks> serato_marks_in(const FileTags& tags);

// Each of these adds what one tag's payload has to `marks`. It throws Error where that is damaged.
void parse_serato_markers_2(ByteView payload, ImportedMarks& marks);
/// This older tag overrules the other for the pads that it covers. It has another layout in an MP4 file.
void parse_serato_markers_1(ByteView payload, bool is_mp4, ImportedMarks& marks);
void parse_serato_grid(ByteView payload, ImportedMarks& marks);
void parse_serato_ogg_grid(std::string_view text, ImportedMarks& marks);

/// Reads the folder `_Serato_`. Throws Error if it has neither a database nor a crate that can be read.
void read_serato_folder(Collection& collection);
/// Adds the tracks of `database V2`. It throws Error at the first damage, and those before that stay.
void parse_serato_database(ByteView bytes, Collection& collection);

}  // namespace groovelight
