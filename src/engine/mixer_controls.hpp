#pragma once

#include "core/controls/control_row.hpp"

namespace groovelight::rows {

/// `Mixer` answers these for each deck's channel.
inline constexpr auto channel_rows = std::to_array<ControlRow>({
    {Control::trim, "trim", number(-12, 12, "dB"), lasting | recorded,
     "Trim: the deck's gain, before its EQ and its fader"},
    {Control::eq_high, "eq.high", number(-1, 1), lasting | recorded,
     "The deck's treble, above 2.5 kHz: -1 kills it, and 1 adds 6 dB"},
    {Control::eq_mid, "eq.mid", number(-1, 1), lasting | recorded,
     "The deck's middle, from 250 Hz to 2.5 kHz: -1 kills it, and 1 adds 6 dB"},
    {Control::eq_low, "eq.low", number(-1, 1), lasting | recorded,
     "The deck's bass, below 250 Hz: -1 kills it, and 1 adds 6 dB"},
    {Control::filter, "filter", number(-1, 1), lasting | recorded,
     "Filter: below 0 it takes the treble away, and above 0 the bass"},
    {Control::volume, "volume", number(0, 1).starting_at(1), lasting | recorded, "The deck's channel fader"},
    {Control::cut, "cut", hold(), lasting | recorded | springs_back,
     "Cut, while held: silence the deck if the crossfader is open, or let it be heard if that is shut"},
    {Control::headphones, "headphones", toggle(), lasting | recorded,
     "Hear the deck in the headphones, before its faders"},
});
inline constexpr ControlPart channel_part{Owner::mixer, each_deck, channel_rows};

/// `Mixer` answers these for the whole mix.
inline constexpr auto mixer_rows = std::to_array<ControlRow>({
    {Control::crossfader, "crossfader", number(-1, 1), lasting | recorded | no_takeover,
     "The crossfader, from deck a (-1) to deck b (1)"},
    {Control::crossfader_curve, "crossfader.curve", number(0, 1), lasting | recorded | saved,
     "The crossfader's curve, from a sharp cut (0) to a smooth blend at constant power (1)"},
    {Control::crossfader_cut_in, "crossfader.cut_in", number(1, 20, "%").starting_at(2), lasting | recorded | saved,
     "Silent travel at each end of the crossfader"},
    {Control::crossfader_reverse, "crossfader.reverse", toggle(), lasting | recorded | saved,
     "Swap the crossfader's ends (hamster)"},
    {Control::master_volume, "master.volume", number(0, 1).starting_at(1), lasting | recorded | saved,
     "The master's volume, before its limiter"},
    {Control::headphones_volume, "headphones.volume", number(0, 1).starting_at(1), lasting | recorded | saved,
     "The headphones' volume"},
    {Control::headphones_split, "headphones.split", toggle(), lasting | recorded | saved,
     "Split cue: the decks that are sent to the headphones in the left ear, and the master in the right"},
    {Control::headphones_mix, "headphones.mix", number(0, 1), lasting | recorded | saved,
     "What the headphones play, from the decks that are sent there (0) to the master (1)"},
    {Control::mixer_external, "mixer.external", toggle(), lasting | recorded | saved,
     "Give each deck its own pair of outputs, with trim only, for a mixer of your own"},
});
inline constexpr ControlPart mixer_part{Owner::mixer, one_only, mixer_rows};

/// `Mixer` answers these for each deck's `Echo`.
inline constexpr auto echo_rows = std::to_array<ControlRow>({
    {Control::echo_send, "echo", number(0, 1), lasting | recorded,
     "Echo: how much of the deck is sent to it, after the faders, so that it rings on when they shut"},
    {Control::echo_hold, "echo.hold", hold(), lasting | recorded | springs_back,
     "While held, send all of the deck to the echo"},
    {Control::echo_beats, "echo.beats", number(0.03125, 16, "beats").starting_at(0.5), lasting | recorded | saved,
     "The time between the echo's repeats"},
    {Control::echo_tempo, "echo.tempo", number_or_off(20, 400, "BPM"), lasting | recorded,
     "A tempo for the echo in place of the deck's, as for an ordinary record"},
    {Control::echo_feedback, "echo.feedback", number(0, 0.9).starting_at(0.55), lasting | recorded | saved,
     "The echo's feedback: how much of each repeat is left in the next"},
    {Control::echo_out, "echo.out", toggle(), lasting | recorded,
     "Echo out: silence the deck, and let what it last played ring away. It ends when the fader shuts"},
});
inline constexpr ControlPart echo_part{Owner::mixer, each_deck, echo_rows};

}  // namespace groovelight::rows
