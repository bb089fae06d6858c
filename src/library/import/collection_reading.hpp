#pragma once

#include "library/import/music_files.hpp"
#include "library/import/track_locator.hpp"

namespace groovelight {

/// Reads a library and finds its files. A damaged one is read as far as it can be, and has `troubles`. Throws Error,
/// naming the file and the cause, if none of it can be read.
Collection read_collection(const CollectionSource& source, TrackLocator& locator, const ImportProgress& progress = {});

/// Returns a track's marks on our clock, or as they are stored if its file is missing. It may read the track's file,
/// and a stick's files about it.
ImportedMarks marks_of(const Collection& collection, const CollectionTrack& track, const Warn& warn);
/// Returns the marks that Serato has left in a file's tags, on our clock, or nothing if it has left none.
std::optional<ImportedMarks> serato_marks_of(const Path& file, const FileTags& tags, const Warn& warn);

}  // namespace groovelight
