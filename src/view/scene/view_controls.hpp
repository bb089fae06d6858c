#pragma once

#include "core/controls/control_row.hpp"

namespace groovelight::rows {

/// These choose how a deck is drawn.
inline constexpr auto disc_rows = std::to_array<ControlRow>({
    {Control::zoom, "zoom", choice("1 2 3").starting_at(1), lasting | recorded | saved,
     "Zoom: how much of the track one turn of the disc shows, as one of zoom.steps"},
    {Control::view, "view", choice("ring spiral fisheye spectrum"), lasting | recorded | saved,
     "How the disc shows the track"},
    {Control::label_synth, "label.synth", toggle(), lasting | recorded,
     "Show the synthesizer on the record's label while it plays"},
    {Control::pads, "pads", choice("cues loops grid tools saved roll jump echo slices samples"), lasting,
     "What the deck's row of pads does"},
    {Control::pad, "pad", whole(0, 8), springs_back, "Hold a pad of the deck's row, whatever that does at present"},
});
inline constexpr ControlPart disc_part{Owner::view, each_deck, disc_rows};

/// These choose what the window shows, and what its keys and mouse do.
inline constexpr auto window_rows = std::to_array<ControlRow>({
    {Control::practice, "practice", toggle(), lasting,
     "Show the technique as a line to follow, and time your strokes and cuts"},
    {Control::keys_octave, "keys.octave", whole(1, 7).starting_at(4), lasting,
     "The octave at which the computer's keys start; 4 is middle C"},
    {Control::synth_page, "synth.page", choice("vynth wavetable song"), lasting, "What the cutting room edits"},
    {Control::deck, "deck", choice("a b"), lasting, "The deck that the keys play"},
    {Control::mouse_mode, "mouse.mode", choice("turn line glide"), lasting | saved,
     "The mouse turns the record, pushes it along a line, or sets its speed"},
    {Control::mouse_axis, "mouse.axis", choice("x y"), lasting | saved,
     "Which way the mouse pushes the record forward along a line: to the right (x) or away from you (y)"},
    {Control::mouse_sensitivity, "mouse.sensitivity", number(0.02, 1, "degrees").starting_at(0.2), lasting | saved,
     "How far one count of the mouse pushes the record along the line"},
    {Control::zoom_follow, "zoom.follow", toggle(), lasting | saved,
     "Zoom in when the record is slow, and out when it is fast"},
    {Control::panel, "panel",
     choice(
         "decks keys setup learn projector vinyl crate scratch sampler feel sound synth marks messages waves battle"),
     lasting | read_by_decks, "The page that the window shows"},
    {Control::pitch_direction, "pitch.direction", choice("up down"), lasting | saved,
     "Which way the window's pitch faders go for faster; down is the Technics way"},
    {Control::key_notation, "library.key_notation", choice("name camelot openkey"), lasting | saved,
     "How keys are written: as Am, as the Camelot code 8A, or as the Open Key code 1m"},
    {Control::window_full, "window.full", toggle(), lasting | saved, "Fill the whole screen"},
    {Control::window_maximised, "window.maximised", toggle(), lasting | saved, "Maximise the window"},
    {Control::window_width, "window.width", whole(0, 16384), lasting | saved,
     "The window's width when it is not maximised; 0 suits the screen"},
    {Control::window_height, "window.height", whole(0, 16384), lasting | saved,
     "The window's height when it is not maximised; 0 suits the screen"},
});
inline constexpr ControlPart window_part{Owner::view, one_only, window_rows};

}  // namespace groovelight::rows
