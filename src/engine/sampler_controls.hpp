#pragma once

#include "core/controls/control_row.hpp"

namespace groovelight::rows {

/// Each `Bank` answers its own copy of these.
inline constexpr auto bank_rows = std::to_array<ControlRow>({
    {Control::bank_load, "load", path(), recorded | needs_trust, "Put an audio file in the bank"},
    {Control::bank_clear, "clear", trigger(), recorded, "Empty the bank"},
    {Control::bank_source, "source", choice("a b master 1-2 3-4"), lasting | recorded | with_sound,
     "What the bank captures: a deck after its faders, the master, or a pair of inputs"},
    {Control::bank_capture, "capture", toggle(), recorded,
     "Capture up to 32 s into the bank; a loop then plays at once"},
    {Control::bank_mode, "mode", choice("loop once"), lasting | recorded | with_sound,
     "Whether the bank plays as a loop or as a one-shot"},
    {Control::bank_start, "start", number(0, 1), lasting | recorded | with_sound,
     "Where the bank starts, as a share of its length"},
    {Control::bank_end, "end", number(0, 1).starting_at(1), lasting | recorded | with_sound,
     "Where the bank ends, as a share of its length"},
    {Control::bank_speed, "speed", number(-2, 2, "x").starting_at(1), lasting | recorded | with_sound,
     "The bank's speed"},
    {Control::bank_level, "level", number(0, 1).starting_at(1), lasting | recorded | with_sound, "The bank's fader"},
    {Control::bank_play, "play", toggle(), lasting | recorded, "Play the bank from its start, or stop it"},
    {Control::bank_pad, "pad", trigger(), recorded, "Play a one-shot from its start, or start or stop a loop"},
    {Control::bank_seek, "seek", number(0, day_s, "s"), recorded, "Move within the bank"},
    {Control::bank_to_deck, "to_deck", choice("a b"), recorded, "Put the bank's sound on a deck"},
});
inline constexpr ControlPart bank_part{Owner::sampler, each_bank, bank_rows};

/// `Sampler` answers this.
inline constexpr auto pedal_rows = std::to_array<ControlRow>({
    {Control::sampler_pedal, "sampler.pedal", trigger(), recorded, "Capture into the next bank, or end the capture"},
});
inline constexpr ControlPart pedal_part{Owner::sampler, one_only, pedal_rows};

/// These are for each sample of the `ScratchBank`.
inline constexpr auto sample_rows = std::to_array<ControlRow>({
    {Control::sample_load, "load", path(), recorded | needs_trust,
     "Keep an audio file in the scratch bank, with its first cue or else its first onset as the cue"},
    {Control::sample_cue, "cue", number_or_off(-day_s, day_s, "s"), lasting | recorded | with_sound,
     "Where the needle lands when the sample is thrown onto a deck; off on an empty pad"},
});
inline constexpr ControlPart sample_part{Owner::sampler, each_sample, sample_rows};

/// `Engine` answers these, between a deck and the scratch bank.
inline constexpr auto throw_rows = std::to_array<ControlRow>({
    {Control::sample_press, "sample.press", whole(1, 8).starting_at(1), recorded,
     "Throw a sample onto the deck, or bring the track back; an empty pad keeps what the deck has at the needle"},
    {Control::sample_back, "sample.back", trigger(), recorded,
     "Take the sample off, and bring the track back where it would have been"},
    {Control::sample_set, "sample.set", whole(1, 8).starting_at(1), recorded,
     "Keep what the deck has as a sample, with the needle as its cue"},
});
inline constexpr ControlPart throw_part{Owner::sampler, each_deck, throw_rows};

inline constexpr auto scratch_bank_rows = std::to_array<ControlRow>({
    {Control::sample_clear, "sample.clear", whole(1, 8).starting_at(1), recorded, "Empty a pad of the scratch bank"},
});
inline constexpr ControlPart scratch_bank_part{Owner::sampler, one_only, scratch_bank_rows};

}  // namespace groovelight::rows
