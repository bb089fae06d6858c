#pragma once

#include "core/controls/control_row.hpp"

namespace groovelight::rows {

/// `Browser` answers this for each deck.
inline constexpr auto crate_load_rows = std::to_array<ControlRow>({
    {Control::crate_load, "crate.load", trigger(), needs_trust,
     "Load the track chosen in the crate onto this deck; twice if the deck is playing"},
});
inline constexpr ControlPart crate_load_part{Owner::crate, each_deck, crate_load_rows};

/// `Browser` answers these.
inline constexpr auto crate_rows = std::to_array<ControlRow>({
    {Control::crate_sort, "crate.sort", choice("artist title bpm album key length genre number"), lasting,
     "The order of the crate's tracks; number is a playlist's own"},
    {Control::crate_reverse, "crate.reverse", toggle(), lasting, "Turn the order of the crate's tracks round"},
    {Control::library_analyse, "library.analyse", toggle().starting_at(1), lasting | saved,
     "Analyse the crate's tracks in the background"},
    {Control::crate_move, "crate.move", amount(-1e6, 1e6, "rows"), no_flags, "Move down the crate, or up, and show it"},
    {Control::crate_select, "crate.select", whole(1, 1e7).starting_at(1), no_flags,
     "Choose a track by its row in the crate"},
    {Control::crate_type, "crate.type", whole(0, 0x10FFFF), no_flags,
     "Add this Unicode character to the search; 8 is crate.erase, and 0 crate.clear"},
    {Control::crate_erase, "crate.erase", trigger(), no_flags, "Rub out the last character of the search"},
    {Control::crate_clear, "crate.clear", trigger(), no_flags, "Empty the crate's search"},
    {Control::crate_rescan, "crate.rescan", trigger(), no_flags,
     "Look through your folders for new and changed tracks"},
    {Control::crate_search, "crate.search", trigger(), no_flags,
     "Show the crate; from the keyboard, with the cursor in its search"},
    {Control::crate_load_free, "crate.load_free", trigger(), needs_trust,
     "Load the track chosen in the crate onto the deck that is not playing"},
    {Control::crate_add, "crate.add", path(), needs_trust,
     "Add a file, a folder, a playlist or another program's library to the crate"},
    {Control::crate_node_move, "crate.node_move", amount(-1e6, 1e6, "lines"), no_flags,
     "Move down the crate's tree of folders and lists, or up, and show it"},
    {Control::crate_node, "crate.node", whole(1, 1e7).starting_at(1), no_flags,
     "Show a folder or list by its line in the crate's tree"},
    {Control::crate_fold, "crate.fold", trigger(), no_flags, "Unfold or fold what is chosen in the crate's tree"},
    {Control::crate_add_folder, "crate.add_folder", trigger(), needs_trust,
     "Choose a folder of music to add to the crate"},
    {Control::crate_folder_pick, "crate.folder_pick", whole(1, 1e7).starting_at(1), needs_trust,
     "While a folder is being chosen, go to that one of the places and then the folders"},
    {Control::crate_folder_add, "crate.folder_add", trigger(), needs_trust,
     "Add the folder that is being chosen to the crate"},
    {Control::crate_folder_cancel, "crate.folder_cancel", trigger(), no_flags, "Stop choosing a folder, and add none"},
    {Control::crate_add_music, "crate.add_music", trigger(), needs_trust, "Add your music folder to the crate"},
    {Control::crate_import, "crate.import", trigger(), needs_trust,
     "Import the other program's library, or the stick, that is chosen in the crate's tree"},
    {Control::crate_new, "crate.new", trigger(), needs_trust, "Make a crate of your own"},
    {Control::crate_rename, "crate.rename", trigger(), needs_trust, "Type a new name for your crate that is on show"},
    {Control::crate_name, "crate.name", trigger(), needs_trust, "Give your crate the name that has been typed"},
    {Control::crate_delete, "crate.delete", trigger(), needs_trust,
     "Press twice to delete your crate on show, or to remove an added folder, playlist or library; the music stays"},
    {Control::crate_collect, "crate.collect", trigger(), needs_trust,
     "Add the chosen track to the crate of yours that you last opened or added to"},
    {Control::crate_put, "crate.put", whole(1, 1e7).starting_at(1), needs_trust,
     "Add the chosen track to your crate on that line of the tree"},
    {Control::crate_remove, "crate.remove", trigger(), needs_trust,
     "Take the chosen track out of your crate, or out of the added files; its file stays"},
    {Control::crate_shift, "crate.shift", amount(-1e6, 1e6, "rows"), needs_trust,
     "Move the chosen track down your crate, or up"},
    {Control::crate_clear_played, "crate.clear_played", trigger(), no_flags,
     "Start a new set: take the ticks off the tracks that have been played"},
});
inline constexpr ControlPart crate_part{Owner::crate, one_only, crate_rows};

}  // namespace groovelight::rows
