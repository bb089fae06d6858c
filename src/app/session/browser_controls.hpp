#pragma once

#include "core/controls/control_row.hpp"

namespace groovelight::rows {

/// `Browser` answers this for each deck.
inline constexpr auto crate_load_rows = std::to_array<ControlRow>({
    {Control::crate_load, "crate.load", trigger(), needs_trust,
     "Load the track chosen in the crate; twice if the deck is playing"},
});
inline constexpr ControlPart crate_load_part{Owner::crate, each_deck, crate_load_rows};

/// `Browser` answers these.
inline constexpr auto crate_rows = std::to_array<ControlRow>({
    {Control::crate_sort, "crate.sort", choice("artist title bpm"), lasting, "The crate's order"},
    {Control::crate_reverse, "crate.reverse", toggle(), lasting, "Turn that order round"},
    {Control::library_analyse, "library.analyse", toggle().starting_at(1), lasting | saved,
     "Analyse the crate's tracks in the background"},
    {Control::crate_move, "crate.move", amount(-1e6, 1e6, "rows"), no_flags, "Move down the crate, or up, and show it"},
    {Control::crate_select, "crate.select", whole(1, 1e7).starting_at(1), no_flags, "Choose that row of the crate"},
    {Control::crate_type, "crate.type", whole(0, 0x10FFFF), no_flags,
     "Add this Unicode character to the search; 8 is crate.erase, and 0 crate.clear"},
    {Control::crate_erase, "crate.erase", trigger(), no_flags, "Rub out the last character of the search"},
    {Control::crate_clear, "crate.clear", trigger(), no_flags, "Empty the search"},
    {Control::crate_rescan, "crate.rescan", trigger(), no_flags, "Look for new and changed tracks"},
    {Control::crate_search, "crate.search", trigger(), no_flags,
     "Show the crate; from the keyboard, with the cursor in its search"},
    {Control::crate_load_free, "crate.load_free", trigger(), needs_trust,
     "Load the track chosen in the crate onto the deck that is not playing"},
    {Control::crate_add, "crate.add", path(), needs_trust, "Add a file, a folder or a playlist to the crate"},
});
inline constexpr ControlPart crate_part{Owner::crate, one_only, crate_rows};

}  // namespace groovelight::rows
