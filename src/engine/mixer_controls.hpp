#pragma once

#include "core/controls/control_row.hpp"

namespace groovelight::rows {

/// `Mixer` answers these for each deck's channel.
inline constexpr auto channel_rows = std::to_array<ControlRow>({
    {Control::trim, "trim", number(-12, 12, "dB"), lasting | recorded, "Gain before the EQ"},
    {Control::eq_high, "eq.high", number(-1, 1), lasting | recorded, "Above 2.5 kHz: -1 kills, 1 adds 6 dB"},
    {Control::eq_mid, "eq.mid", number(-1, 1), lasting | recorded, "250 Hz to 2.5 kHz, likewise"},
    {Control::eq_low, "eq.low", number(-1, 1), lasting | recorded, "Below 250 Hz, likewise"},
    {Control::filter, "filter", number(-1, 1), lasting | recorded, "Low-pass below 0, high-pass above"},
    {Control::volume, "volume", number(0, 1).starting_at(1), lasting | recorded, "Channel fader, with an audio taper"},
    {Control::cut, "cut", hold(), lasting | recorded | springs_back,
     "Shut the deck if the crossfader is open, open it if shut"},
    {Control::headphones, "headphones", toggle(), lasting | recorded,
     "Send the deck to outputs 3-4, before its faders"},
});
inline constexpr ControlPart channel_part{Owner::mixer, each_deck, channel_rows};

/// `Mixer` answers these for the whole mix.
inline constexpr auto mixer_rows = std::to_array<ControlRow>({
    {Control::crossfader, "crossfader", number(-1, 1), lasting | recorded | no_takeover,
     "From deck a (-1) to deck b (1)"},
    {Control::crossfader_curve, "crossfader.curve", number(0, 1), lasting | recorded | saved,
     "From a sharp cut (0) to constant power (1)"},
    {Control::crossfader_cut_in, "crossfader.cut_in", number(1, 20, "%").starting_at(2), lasting | recorded | saved,
     "Silent travel at each end of the crossfader"},
    {Control::crossfader_reverse, "crossfader.reverse", toggle(), lasting | recorded | saved,
     "Swap the crossfader's ends (hamster)"},
    {Control::headphones_mix, "headphones.mix", number(0, 1), lasting | recorded | saved,
     "Headphones, from the cued decks (0) to the master (1)"},
    {Control::mixer_external, "mixer.external", toggle(), lasting | recorded | saved,
     "Deck a on outputs 1-2 and b on 3-4, with trim only"},
});
inline constexpr ControlPart mixer_part{Owner::mixer, one_only, mixer_rows};

}  // namespace groovelight::rows
