#pragma once

#include "core/controls/control_row.hpp"

namespace groovelight::rows {

/// Each `Bank` answers its own copy of these.
inline constexpr auto bank_rows = std::to_array<ControlRow>({
    {Control::bank_load, "load", path(), recorded | needs_trust, "Put an audio file in the bank"},
    {Control::bank_source, "source", choice("a b master 1-2 3-4"), lasting | recorded,
     "What the bank captures: a deck after its faders, the master, or a pair of inputs"},
    {Control::bank_capture, "capture", toggle(), recorded,
     "Capture up to 32 s into the bank, which then plays it as a loop"},
    {Control::bank_start, "start", number(0, 1), lasting | recorded,
     "Where the bank's loop starts, as a share of its length"},
    {Control::bank_end, "end", number(0, 1).starting_at(1), lasting | recorded,
     "Where the bank's loop ends, as a share of its length"},
    {Control::bank_speed, "speed", number(-2, 2, "x").starting_at(1), lasting | recorded, "The bank's speed"},
    {Control::bank_level, "level", number(0, 1).starting_at(1), lasting | recorded, "The bank's fader"},
    {Control::bank_play, "play", toggle(), lasting | recorded, "Play the bank from the start of its loop"},
    {Control::bank_seek, "seek", number(0, day_s, "s"), recorded, "Move within the bank"},
    {Control::bank_to_deck, "to_deck", choice("a b"), recorded, "Put the bank's sound on a deck"},
});
inline constexpr ControlPart bank_part{Owner::sampler, each_bank, bank_rows};

/// `Sampler` answers this.
inline constexpr auto pedal_rows = std::to_array<ControlRow>({
    {Control::sampler_pedal, "sampler.pedal", trigger(), recorded, "Capture into the next bank, or end the capture"},
});
inline constexpr ControlPart pedal_part{Owner::sampler, one_only, pedal_rows};

}  // namespace groovelight::rows
