#pragma once

#include "core/base/geometry.hpp"

#include <cstddef>
#include <optional>

namespace groovelight {

/// A row of keys. Where there is little width it is folded in the middle, onto two lines.
struct KeyRow {
    static constexpr double gap = 5;

    Rect room;
    bool is_folded = false;

    /// Divides the row into `count` equal cells, and returns `span` of them from `first` on. They must not lie across
    /// the middle.
    Rect cells(std::size_t first, std::size_t span, std::size_t count) const;
};

/// Says where the parts of one deck are, on the layout's sheet.
struct DeckLayout {
    static constexpr double platter_radius = 1.055;  // It is a multiple of the record's radius.

    Rect column;
    Rect header;
    Rect overview;
    /// This is the square round the platter.
    Rect platter;
    /// It holds the reading, the fader and the key for the range.
    Rect pitch;
    Rect tempo;
    Rect key_lock;
    Rect pad_mode;
    Rect sync;
    KeyRow transport;
    KeyRow pads;
    /// These two are left out where there is no room for them.
    std::optional<KeyRow> loops;
    std::optional<KeyRow> settings;
};

/// Puts the keys below the disc or beside it, whichever leaves the disc larger. A deck that `shares_room` with a drawer
/// or the crate gives up the rows that would cost its disc any size.
DeckLayout lay_out_deck(const Rect& column, std::size_t deck, bool shares_room);

}  // namespace groovelight
