#pragma once

#include "core/controls/control_row.hpp"

namespace groovelight::rows {

/// These place a deck's disc on its record. The settings file holds all eight corner values under one key, and the
/// spindle under another.
inline constexpr auto calibration_rows = std::to_array<ControlRow>({
    {Control::projector_size, "projector.size", choice("12 10 7"), lasting | saved,
     "The record under the projector, in inches"},
    {Control::projector_needle, "projector.needle", number(-180, 180, "degrees").starting_at(45), lasting | saved,
     "Where the needle is, clockwise from three o'clock"},
    {Control::projector_direction, "projector.direction", choice("clockwise anticlockwise"), lasting | saved,
     "Which way the projected picture turns in play"},
    {Control::projector_rotation, "projector.rotation", number(-180, 180, "degrees"), lasting | saved,
     "Turn the whole projected disc, label and needle too"},
    {Control::projector_mirror, "projector.mirror", toggle(), lasting | saved,
     "Flip the projected disc, for light that comes by way of a mirror"},
    {Control::corner_1_x, "corner.1.x", number_or_off(-4, 5), lasting | saved,
     "Where the top left of the square around the record is projected"},
    {Control::corner_1_y, "corner.1.y", number_or_off(-4, 5), lasting | saved,
     "Where the top left of the square around the record is projected, from the top (0) to the bottom (1)"},
    {Control::corner_2_x, "corner.2.x", number_or_off(-4, 5), lasting | saved,
     "Where the top right of the square around the record is projected"},
    {Control::corner_2_y, "corner.2.y", number_or_off(-4, 5), lasting | saved,
     "Where the top right of the square around the record is projected, from the top (0) to the bottom (1)"},
    {Control::corner_3_x, "corner.3.x", number_or_off(-4, 5), lasting | saved,
     "Where the bottom right of the square around the record is projected"},
    {Control::corner_3_y, "corner.3.y", number_or_off(-4, 5), lasting | saved,
     "Where the bottom right of the square around the record is projected, from the top (0) to the bottom (1)"},
    {Control::corner_4_x, "corner.4.x", number_or_off(-4, 5), lasting | saved,
     "Where the bottom left of the square around the record is projected"},
    {Control::corner_4_y, "corner.4.y", number_or_off(-4, 5), lasting | saved,
     "Where the bottom left of the square around the record is projected, from the top (0) to the bottom (1)"},
    {Control::spindle_x, "spindle.x", number_or_off(-4, 5), lasting | saved,
     "Where the spindle really is, to check the corners against"},
    {Control::spindle_y, "spindle.y", number_or_off(-4, 5), lasting | saved,
     "Where the spindle really is, from the top (0) to the bottom (1)"},
});
inline constexpr ControlPart calibration_part{Owner::view, each_deck, calibration_rows};

/// These set up the projector's window.
inline constexpr auto projector_rows = std::to_array<ControlRow>({
    {Control::projector_open, "projector.open", toggle(), lasting | saved, "Show the projector window"},
    {Control::projector_display, "projector.display", whole(0, 8), lasting | saved,
     "Which display, counted from 1; 0 takes the one picked by name, or else one that the main window is not on"},
    {Control::projector_decks, "projector.decks", choice("both a b"), lasting | saved, "Which discs are projected"},
    {Control::projector_vinyl, "projector.vinyl", choice("white black"), lasting | saved,
     "The colour of the record, which chooses the palette"},
    {Control::projector_brightness, "projector.brightness", number(0.1, 1).starting_at(1), lasting | saved,
     "Brightness of the projected discs"},
    {Control::projector_delay, "projector.delay", number(0, 150, "ms").starting_at(30), lasting | saved,
     "The time from a finished frame to its light on the record, which the picture makes up for"},
    {Control::projector_pattern, "projector.pattern", toggle(), lasting,
     "Project the test pattern, and let its points be moved"},
    {Control::projector_point, "projector.point", choice("top right bottom left spindle"), lasting,
     "The point of the test pattern that the arrow keys move"},
});
inline constexpr ControlPart projector_part{Owner::view, one_only, projector_rows};

}  // namespace groovelight::rows
