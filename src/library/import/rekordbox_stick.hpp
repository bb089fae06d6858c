#pragma once

#include "core/base/byte_view.hpp"
#include "library/import/collection.hpp"

// A stick has the tracks and playlists in one database, and each track's marks in two files of its own.
namespace groovelight {

/// Reads `export.pdb`. Damaged pages and rows are left out. Throws Error, without a file, if its head is damaged.
void parse_rekordbox_database(ByteView bytes, Collection& collection);

/// Gathers a track's marks from its analysis files, `.DAT` and `.EXT`.
class RekordboxAnalysis {
public:
    /// Throws Error at the first damage, without a file. What came before that stays.
    void parse(ByteView file);
    /// Its times are as they are stored.
    ImportedMarks marks() const;

private:
    /// The cues are there twice. Only the newer lists have names and colours.
    ImportedMarks newer_;
    ImportedMarks older_;
    ImportedGrid grid_;
};

}  // namespace groovelight
