#pragma once

#include "core/controls/control_row.hpp"

namespace groovelight::rows {

inline constexpr Values loop_end_value = number_or_off(-day_s, day_s, "s");
inline constexpr Flag loop_end_flags = lasting | recorded | in_motion | with_track;

/// `SavedLoops` answers these.
inline constexpr auto saved_loop_rows = std::to_array<ControlRow>({
    {Control::saved_loop_press, "saved_loop.press", whole(1, 8).starting_at(1), recorded | in_motion,
     "Go into a saved loop, or leave it; an empty pad keeps the deck's loop"},
    {Control::saved_loop_set, "saved_loop.set", whole(1, 8).starting_at(1), recorded | in_motion,
     "Keep the deck's loop with the track"},
    {Control::saved_loop_jump, "saved_loop.jump", whole(1, 8).starting_at(1), recorded | in_motion,
     "Jump to the start of a saved loop, and repeat it"},
    {Control::saved_loop_clear, "saved_loop.clear", whole(1, 8).starting_at(1), recorded | in_motion,
     "Empty a saved loop"},
    {Control::loop_1_start, "saved_loop.1.start", loop_end_value, loop_end_flags, "Where saved loop 1 starts"},
    {Control::loop_1_end, "saved_loop.1.end", loop_end_value, loop_end_flags, "Where saved loop 1 ends"},
    {Control::loop_2_start, "saved_loop.2.start", loop_end_value, loop_end_flags, "Where saved loop 2 starts"},
    {Control::loop_2_end, "saved_loop.2.end", loop_end_value, loop_end_flags, "Where saved loop 2 ends"},
    {Control::loop_3_start, "saved_loop.3.start", loop_end_value, loop_end_flags, "Where saved loop 3 starts"},
    {Control::loop_3_end, "saved_loop.3.end", loop_end_value, loop_end_flags, "Where saved loop 3 ends"},
    {Control::loop_4_start, "saved_loop.4.start", loop_end_value, loop_end_flags, "Where saved loop 4 starts"},
    {Control::loop_4_end, "saved_loop.4.end", loop_end_value, loop_end_flags, "Where saved loop 4 ends"},
    {Control::loop_5_start, "saved_loop.5.start", loop_end_value, loop_end_flags, "Where saved loop 5 starts"},
    {Control::loop_5_end, "saved_loop.5.end", loop_end_value, loop_end_flags, "Where saved loop 5 ends"},
    {Control::loop_6_start, "saved_loop.6.start", loop_end_value, loop_end_flags, "Where saved loop 6 starts"},
    {Control::loop_6_end, "saved_loop.6.end", loop_end_value, loop_end_flags, "Where saved loop 6 ends"},
    {Control::loop_7_start, "saved_loop.7.start", loop_end_value, loop_end_flags, "Where saved loop 7 starts"},
    {Control::loop_7_end, "saved_loop.7.end", loop_end_value, loop_end_flags, "Where saved loop 7 ends"},
    {Control::loop_8_start, "saved_loop.8.start", loop_end_value, loop_end_flags, "Where saved loop 8 starts"},
    {Control::loop_8_end, "saved_loop.8.end", loop_end_value, loop_end_flags, "Where saved loop 8 ends"},
});
inline constexpr ControlPart saved_loop_part{Owner::deck, each_deck, saved_loop_rows};

}  // namespace groovelight::rows
