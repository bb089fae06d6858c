#pragma once

#include "core/controls/control_row.hpp"

// `SampleEditor` answers all of these. A recording holds what they lead to.
namespace groovelight::rows {

inline constexpr auto loop_seam_rows = std::to_array<ControlRow>({
    {Control::loop_snap, "loop.snap", trigger(), no_flags,
     "Move the loop's ends by a few milliseconds, to where it joins without a seam"},
});
inline constexpr ControlPart loop_seam_part{Owner::sample_editor, each_deck, loop_seam_rows};

inline constexpr auto bank_seam_rows = std::to_array<ControlRow>({
    {Control::bank_snap, "snap", trigger(), no_flags,
     "Move the end of the bank's loop by a few milliseconds, to where it joins without a seam"},
});
inline constexpr ControlPart bank_seam_part{Owner::sample_editor, each_bank, bank_seam_rows};

inline constexpr auto slice_keeping_rows = std::to_array<ControlRow>({
    {Control::slice_keep, "slice.keep", whole(1, 8).starting_at(1), no_flags,
     "Keep a slice as a sample, on the scratch bank's first empty pad"},
    {Control::slice_to_bank, "slice.to_bank", whole(1, 8).starting_at(1), no_flags,
     "Keep a slice as a one-shot, in the sampler's first empty bank"},
});
inline constexpr ControlPart slice_keeping_part{Owner::sample_editor, each_deck, slice_keeping_rows};

}  // namespace groovelight::rows
