#pragma once

#include "core/controls/control_row.hpp"

namespace groovelight::rows {

/// `MarkSync` answers these for the track on each deck.
inline constexpr auto marks_rows = std::to_array<ControlRow>({
    {Control::marks_undo, "marks.undo", trigger(), no_flags,
     "Undo the last change to the track's cues, saved loops or grid"},
    {Control::marks_redo, "marks.redo", trigger(), no_flags, "Make the change that was last undone again"},
    {Control::marks_pad, "marks.pad", whole(1, 16).starting_at(1), lasting,
     "The mark to name or colour: hot cues are 1 to 8, and saved loops 9 to 16"},
    {Control::marks_colour, "marks.colour", choice("auto yellow green blue pink orange lime violet aqua white"),
     no_flags, "Colour the chosen mark; auto is its pad's own colour"},
    {Control::marks_type, "marks.type", whole(0, 0x10FFFF), no_flags,
     "Add this Unicode character to the chosen mark's name"},
    {Control::marks_erase, "marks.erase", trigger(), no_flags, "Rub out the last character of the chosen mark's name"},
    {Control::import_nudge, "import.nudge", amount(-1000, 1000, "ms"), no_flags,
     "Move the cues, loops and beat grid that came from another program later, or earlier, all together"},
});
inline constexpr ControlPart marks_part{Owner::marks, each_deck, marks_rows};

}  // namespace groovelight::rows
