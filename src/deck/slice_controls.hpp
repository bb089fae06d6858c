#pragma once

#include "core/controls/control_row.hpp"

namespace groovelight::rows {

inline constexpr Values slice_place = number_or_off(-day_s, day_s, "s");
inline constexpr Flag slice_place_flags = lasting | recorded | in_motion | with_track;

/// `Slicer` answers these.
inline constexpr auto slice_rows = std::to_array<ControlRow>({
    {Control::slice_cut, "slice.cut", choice("onsets beats"), recorded,
     "Cut the loop, or else what follows the needle, into up to eight slices"},
    {Control::slice_clear, "slice.clear", trigger(), recorded, "Empty the slices' pads"},
    {Control::slice_hold, "slice.hold", whole(0, 8), recorded | in_motion | springs_back,
     "Play a slice while its pad is held; a playing deck then goes on where it would have been"},
    {Control::slice_1, "slice.1", slice_place, slice_place_flags, "Where slice 1 starts"},
    {Control::slice_2, "slice.2", slice_place, slice_place_flags, "Where slice 2 starts"},
    {Control::slice_3, "slice.3", slice_place, slice_place_flags, "Where slice 3 starts"},
    {Control::slice_4, "slice.4", slice_place, slice_place_flags, "Where slice 4 starts"},
    {Control::slice_5, "slice.5", slice_place, slice_place_flags, "Where slice 5 starts"},
    {Control::slice_6, "slice.6", slice_place, slice_place_flags, "Where slice 6 starts"},
    {Control::slice_7, "slice.7", slice_place, slice_place_flags, "Where slice 7 starts"},
    {Control::slice_8, "slice.8", slice_place, slice_place_flags, "Where slice 8 starts"},
    {Control::slice_end, "slice.end", slice_place, slice_place_flags, "Where the last slice ends"},
});
inline constexpr ControlPart slice_part{Owner::deck, each_deck, slice_rows};

}  // namespace groovelight::rows
