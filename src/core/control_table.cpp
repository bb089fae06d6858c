#include "core/controls.hpp"

namespace groovelight {
namespace {

using enum ValueKind;
using C = Control;
constexpr double day_s = 86'400;

// clang-format off
constexpr std::array<ControlSpec, control_count> table{{
    {C::load, "load", path, 0, 0, 0, "", "Put an audio file on the deck"},
    {C::power, "power", toggle, 0, 1, 1, "", "Off lets the platter coast"},
    {C::play, "play", toggle, 0, 1, 0, "", "Start the motor, or brake"},
    {C::pitch, "pitch", number, -100, 100, 0, "%", "Motor speed; 8 gives 1.08x"},
    {C::pitch_range, "pitch.range", choice, 0, 2, 0, "8 16 50", "How many percent the pitch fader spans each way"},
    {C::rpm, "rpm", choice, 0, 2, 0, "33 45 78", "Platter speed; tracks are cut at 33"},
    {C::seek, "seek", number, -day_s, day_s, 0, "s", "Move the needle"},
    {C::restart, "restart", trigger, 0, 1, 0, "", "Return to the start"},
    {C::wind, "wind", whole, -1, 1, 0, "", "Rewind (-1) or fast forward (1) at 2x"},
    {C::loop, "loop", toggle, 0, 1, 0, "", "Repeat the whole track, or play it once"},
    {C::motor, "motor", number, 0.25, 4, 1, "x", "Strength of motor and brake"},
    {C::friction, "friction", number, 0.25, 8, 1, "x", "Bearing friction, which ends a coast"},
    {C::slipmat, "slipmat", number, 0.25, 4, 1, "x", "Grip of the slipmat, which ends a backspin"},
    {C::touch, "touch", hold, 0, 1, 0, "", "A hand on the record"},
    {C::hand, "hand", number, -1e9, 1e9, 0, "degrees", "How far the hand has turned since it touched, clockwise"},
    {C::hand_step, "hand.step", number, 0, 45, 0, "degrees", "The smallest move the device reports; 0 works it out"},
    {C::glide, "glide", optional, -32, 32, off, "x", "Ease the record to this speed and keep it there"},
    {C::speed, "speed", optional, -64, 64, off, "x", "Turn the record at exactly this speed, at once"},
    {C::scratch, "scratch", choice, 0, 0, 0, "baby", "Play a scratch from where the record is, and return there"},
    {C::jog_touch, "jog.touch", hold, 0, 1, 0, "", "A hand on a jog wheel; a spinning wheel keeps the record"},
    {C::jog, "jog", amount, -1e6, 1e6, 0, "degrees", "The top of a jog wheel moved: a scratch if touched, else a nudge"},
    {C::nudge, "nudge", amount, -1e6, 1e6, 0, "degrees", "The side of a jog wheel moved: hurry or hold back the record"},
    {C::reverse, "reverse", toggle, 0, 1, 0, "", "Play backwards"},
    {C::slip, "slip", toggle, 0, 1, 0, "", "After a scratch, loop or reverse, go on as if it had not happened"},
    {C::instant_double, "double", trigger, 0, 1, 0, "", "Copy the other deck's track, place and speed"},
    {C::cue, "cue", hold, 0, 1, 0, "", "Playing: stop at the cue point. Stopped: set it, and play while held"},
    {C::cue_point, "cue.point", optional, -day_s, day_s, off, "s", "Where the cue button returns; off is the start"},
    {C::cue_press, "cue.press", whole, 1, 8, 1, "", "Jump to a hot cue, or set it if it is empty"},
    {C::cue_set, "cue.set", whole, 1, 8, 1, "", "Set a hot cue at the needle"},
    {C::cue_jump, "cue.jump", whole, 1, 8, 1, "", "Jump to a hot cue"},
    {C::cue_clear, "cue.clear", whole, 1, 8, 1, "", "Empty a hot cue"},
    {C::cue_1, "cue.1", optional, -day_s, day_s, off, "s", "Where hot cue 1 is"},
    {C::cue_2, "cue.2", optional, -day_s, day_s, off, "s", "Where hot cue 2 is"},
    {C::cue_3, "cue.3", optional, -day_s, day_s, off, "s", "Where hot cue 3 is"},
    {C::cue_4, "cue.4", optional, -day_s, day_s, off, "s", "Where hot cue 4 is"},
    {C::cue_5, "cue.5", optional, -day_s, day_s, off, "s", "Where hot cue 5 is"},
    {C::cue_6, "cue.6", optional, -day_s, day_s, off, "s", "Where hot cue 6 is"},
    {C::cue_7, "cue.7", optional, -day_s, day_s, off, "s", "Where hot cue 7 is"},
    {C::cue_8, "cue.8", optional, -day_s, day_s, off, "s", "Where hot cue 8 is"},
    {C::loop_in, "loop.in", trigger, 0, 1, 0, "", "Start a loop at the needle"},
    {C::loop_out, "loop.out", trigger, 0, 1, 0, "", "End the loop at the needle, and repeat it"},
    {C::loop_active, "loop.active", toggle, 0, 1, 0, "", "Leave the loop, or go back into it"},
    {C::loop_halve, "loop.halve", trigger, 0, 1, 0, "", "Halve the loop"},
    {C::loop_double, "loop.double", trigger, 0, 1, 0, "", "Double the loop"},
    {C::input, "input", choice, 0, 3, 0, "internal absolute relative thru", "What moves the record: the model or timecode. Thru plays the input itself"},
    {C::timecode, "timecode", choice, 0, 9, 0, "auto serato_2a serato_2b serato_cd traktor_a traktor_b mixvibes_v2 mixvibes_7inch pioneer_a pioneer_b", "The control record"},
    {C::vinyl_inputs, "vinyl.inputs", choice, 0, 4, 0, "auto 1-2 3-4 5-6 7-8", "The turntable's inputs; auto is 1-2 for deck a and 3-4 for b"},
    {C::vinyl_phono, "vinyl.phono", toggle, 0, 1, 0, "", "The cartridge is plugged straight into a line input: add gain and the RIAA curve"},
    {C::vinyl_rpm, "vinyl.rpm", choice, 0, 1, 0, "33 45", "The turntable speed at which a track plays at its own pitch"},
    {C::vinyl_lead_in, "vinyl.lead_in", number, 0, 120, 0, "s", "How far into the control record a track starts"},
    {C::vinyl_skip_guard, "vinyl.skip_guard", toggle, 0, 1, 0, "", "In absolute mode, play on through a skip of up to three turns"},
    {C::trim, "trim", number, -12, 12, 0, "dB", "Gain before the EQ"},
    {C::eq_high, "eq.high", number, -1, 1, 0, "", "Above 2.5 kHz: -1 kills, 1 adds 6 dB"},
    {C::eq_mid, "eq.mid", number, -1, 1, 0, "", "250 Hz to 2.5 kHz, likewise"},
    {C::eq_low, "eq.low", number, -1, 1, 0, "", "Below 250 Hz, likewise"},
    {C::filter, "filter", number, -1, 1, 0, "", "Low-pass below 0, high-pass above"},
    {C::volume, "volume", number, 0, 1, 1, "", "Channel fader, with an audio taper"},
    {C::cut, "cut", hold, 0, 1, 0, "", "Shut the deck if the crossfader is open, open it if shut"},
    {C::headphones, "headphones", toggle, 0, 1, 0, "", "Send the deck to outputs 3-4, before its faders"},
    {C::zoom, "zoom", choice, 0, 2, 1, "1 2 3", "Which of zoom.steps one turn of the disc shows"},
    {C::view, "view", choice, 0, 3, 0, "ring spiral fisheye spectrum", "How the disc shows the track"},
    {C::projector_size, "projector.size", choice, 0, 2, 0, "12 10 7", "The record under the projector, in inches"},
    {C::projector_needle, "projector.needle", number, -180, 180, 45, "degrees", "Where the needle is, clockwise from three o'clock"},
    {C::projector_direction, "projector.direction", choice, 0, 1, 0, "clockwise anticlockwise", "Which way the projected picture turns in play"},
    {C::projector_rotation, "projector.rotation", number, -180, 180, 0, "degrees", "Turn the whole projected disc, label and needle too"},
    {C::projector_mirror, "projector.mirror", toggle, 0, 1, 0, "", "The light comes by way of a mirror"},
    {C::corner_1_x, "corner.1.x", optional, -4, 5, off, "", "Where the top left of the square around the record is projected"},
    {C::corner_1_y, "corner.1.y", optional, -4, 5, off, "", "The same, from the top (0) to the bottom (1)"},
    {C::corner_2_x, "corner.2.x", optional, -4, 5, off, "", "Where the top right of the square around the record is projected"},
    {C::corner_2_y, "corner.2.y", optional, -4, 5, off, "", "The same, from the top (0) to the bottom (1)"},
    {C::corner_3_x, "corner.3.x", optional, -4, 5, off, "", "Where the bottom right of the square around the record is projected"},
    {C::corner_3_y, "corner.3.y", optional, -4, 5, off, "", "The same, from the top (0) to the bottom (1)"},
    {C::corner_4_x, "corner.4.x", optional, -4, 5, off, "", "Where the bottom left of the square around the record is projected"},
    {C::corner_4_y, "corner.4.y", optional, -4, 5, off, "", "The same, from the top (0) to the bottom (1)"},
    {C::spindle_x, "spindle.x", optional, -4, 5, off, "", "Where the spindle really is, to check the corners against"},
    {C::spindle_y, "spindle.y", optional, -4, 5, off, "", "The same, from the top (0) to the bottom (1)"},

    {C::crossfader, "crossfader", number, -1, 1, 0, "", "From deck a (-1) to deck b (1)"},
    {C::crossfader_curve, "crossfader.curve", number, 0, 1, 0, "", "From a sharp cut (0) to constant power (1)"},
    {C::crossfader_cut_in, "crossfader.cut_in", number, 1, 20, 2, "%", "Silent travel at each end of the crossfader"},
    {C::crossfader_reverse, "crossfader.reverse", toggle, 0, 1, 0, "", "Swap the crossfader's ends (hamster)"},
    {C::headphones_mix, "headphones.mix", number, 0, 1, 0, "", "Headphones, from the cued decks (0) to the master (1)"},
    {C::mixer_external, "mixer.external", toggle, 0, 1, 0, "", "Deck a on outputs 1-2 and b on 3-4, with trim only"},
    {C::scratch_repeats, "scratch.repeats", whole, 1, 32, 2, "", "Push-and-pull cycles that the scratch button plays"},
    {C::scratch_rate, "scratch.rate", number, 0.5, 12, 3, "Hz", "Cycles a second"},
    {C::scratch_span, "scratch.span", number, 5, 180, 45, "degrees", "Length of a stroke"},
    {C::cartridge, "cartridge", toggle, 0, 1, 0, "", "A magnetic cartridge: louder when faster"},
    {C::wow, "wow", number, 0, 2, 0, "%", "Peak waver in speed, once a turn, as from an off-centre hole"},
    {C::deck, "deck", choice, 0, 1, 0, "a b", "The deck that the keys play"},
    {C::mouse_mode, "mouse.mode", choice, 0, 2, 0, "turn line glide", "The mouse turns the record, pushes it along a line, or sets its speed"},
    {C::mouse_axis, "mouse.axis", choice, 0, 1, 0, "x y", "The line: forward is to the right (x) or away from you (y)"},
    {C::mouse_sensitivity, "mouse.sensitivity", number, 0.02, 1, 0.2, "degrees", "How far one count of the mouse pushes the record along the line"},
    {C::zoom_follow, "zoom.follow", toggle, 0, 1, 0, "", "Zoom in when the record is slow, and out when it is fast"},
    {C::panel, "panel", choice, 0, 5, 0, "decks keys setup learn projector vinyl", "What the window shows"},
    {C::projector_open, "projector.open", toggle, 0, 1, 0, "", "Show the projector window"},
    {C::projector_display, "projector.display", whole, 0, 8, 0, "", "Which display, counted from 1; 0 takes one that the main window is not on"},
    {C::projector_decks, "projector.decks", choice, 0, 2, 0, "both a b", "Which discs are projected"},
    {C::projector_vinyl, "projector.vinyl", choice, 0, 1, 0, "white black", "The colour of the record, which chooses the palette"},
    {C::projector_brightness, "projector.brightness", number, 0.1, 1, 1, "", "Brightness of the projected discs"},
    {C::projector_delay, "projector.delay", number, 0, 150, 30, "ms", "From a finished frame to its light on the record"},
    {C::projector_pattern, "projector.pattern", toggle, 0, 1, 0, "", "Project the test pattern, and let its points be moved"},
    {C::projector_point, "projector.point", choice, 0, 4, 0, "top right bottom left spindle", "The point of the pattern that the arrow keys move"},
    {C::learn_step, "learn.step", whole, 1, 49, 1, "", "Which control MIDI learn listens for"},
    {C::learn_forget, "learn.forget", trigger, 0, 1, 0, "", "Forget what that step has learnt"},
    {C::learn_save, "learn.save", trigger, 0, 1, 0, "", "Save the learnt mapping, and use it"},
    {C::save, "save", trigger, 0, 1, 0, "", "Write the set-up and the calibration to the settings file"},
    {C::midi, "midi", bytes, 0, 0, 0, "", "A message, as if from the controller"},
    {C::end, "end", trigger, 0, 1, 0, "", "End the performance, or quit"},
}};
// clang-format on

constexpr bool rows_follow_the_enum() {
    for (std::size_t row = 0; row < table.size(); ++row)
        if (static_cast<std::size_t>(table[row].control) != row) return false;
    return true;
}
static_assert(rows_follow_the_enum());

}  // namespace

std::span<const ControlSpec> control_table() noexcept { return table; }
const ControlSpec& spec_of(Control control) noexcept { return table[static_cast<std::size_t>(control)]; }

}  // namespace groovelight
