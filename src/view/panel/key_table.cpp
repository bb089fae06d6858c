#include "view/panel/key_bindings.hpp"

#include <vector>

namespace groovelight {
namespace {

/// Makes a key set its control back to 0 when it comes up.
KeyBinding while_held(KeyBinding binding) {
    binding.released = 0;
    return binding;
}

/// Aims a key at one of the sampler's banks, counted from 0.
KeyBinding for_bank(std::size_t bank, KeyBinding binding) {
    binding.copy = bank;
    return binding;
}

}  // namespace

std::span<const KeyBinding> key_bindings() {
    using C = Control;
    using enum Change;
    const auto page = [](Panel panel) { return static_cast<double>(panel); };
    // The columns are the key, the control, the change and its value, and then the two texts for the page of keys.
    // clang-format off
    static const std::vector<KeyBinding> bindings{
        {"Tab", C::deck, cycle, 0, "Tab", "Choose the deck that the keys play"},
        {"Space", C::play, cycle, 0, "Space", "Play or stop"},
        while_held({"X", C::cut, set, 1, "X", "Cut the crossfader while held"}),
        while_held({"C", C::cue, set, 1, "C", "Cue"}),
        {"S", C::scratch_play, set, 1, "S", "Play the chosen scratch"},
        {"Shift+S", C::scratch_technique, cycle, 0, "Shift+S", "Choose the next scratch"},
        {"`", C::gesture, cycle, 0, "`", "Capture a gesture, loop it, stop"},
        {"\\", C::sampler_pedal, set, 1, "\\", "Capture into the next bank, or end"},
        for_bank(0, {"Ctrl+1", C::bank_play, cycle, 0, "Ctrl+1 to 4", "Play or stop a bank"}),
        for_bank(1, {"Ctrl+2", C::bank_play, cycle, 0}),
        for_bank(2, {"Ctrl+3", C::bank_play, cycle, 0}),
        for_bank(3, {"Ctrl+4", C::bank_play, cycle, 0}),
        {"1", C::cue_press, set, 1, "1 to 8", "Set or jump to a hot cue"},
        {"2", C::cue_press, set, 2},
        {"3", C::cue_press, set, 3},
        {"4", C::cue_press, set, 4},
        {"5", C::cue_press, set, 5},
        {"6", C::cue_press, set, 6},
        {"7", C::cue_press, set, 7},
        {"8", C::cue_press, set, 8},
        {"Shift+1", C::cue_clear, set, 1, "Shift+1 to 8", "Empty a hot cue"},
        {"Shift+2", C::cue_clear, set, 2},
        {"Shift+3", C::cue_clear, set, 3},
        {"Shift+4", C::cue_clear, set, 4},
        {"Shift+5", C::cue_clear, set, 5},
        {"Shift+6", C::cue_clear, set, 6},
        {"Shift+7", C::cue_clear, set, 7},
        {"Shift+8", C::cue_clear, set, 8},
        {"Ctrl+Z", C::marks_undo, set, 1, "Ctrl+Z, Ctrl+Y", "Undo or redo a change to the marks"},
        {"Ctrl+Y", C::marks_redo, set, 1},
        {"Shift+M", C::panel, set, page(Panel::marks), "Shift+M", "Name and colour cues and saved loops"},
        {"Q", C::power, cycle, 0, "Q", "Power"},
        {"Home", C::restart, set, 1, "Home, Backspace", "Return to the start"},
        {"Backspace", C::restart, set, 1},
        while_held({"Left", C::wind, set, -1, "Left, Right", "Rewind, fast forward"}),
        while_held({"Right", C::wind, set, 1}),
        {"Shift+Left", C::seek, add, -10, "Shift+Left, Right", "Ten seconds back or on"},
        {"Shift+Right", C::seek, add, 10},
        {"Up", C::pitch, add, 0.1, "Up, Down", "Pitch by 0.1 %, or 1 % with Shift"},
        {"Down", C::pitch, add, -0.1},
        {"Shift+Up", C::pitch, add, 1},
        {"Shift+Down", C::pitch, add, -1},
        {"0", C::pitch, set, 0, "0", "Pitch to zero"},
        {"9", C::pitch_range, cycle, 0, "9", "Pitch range"},
        {"T", C::rpm, cycle, 0, "T", "33, 45 or 78"},
        {"W", C::nudge, add, -4, "W, E", "Nudge back or on"},
        {"E", C::nudge, add, 4},
        {"R", C::reverse, cycle, 0, "R", "Reverse"},
        {"F", C::slip, cycle, 0, "F", "Slip mode"},
        {"D", C::instant_double, set, 1, "D", "Double the other deck"},
        {"I", C::loop_in, set, 1, "I, O", "Loop in, loop out"},
        {"O", C::loop_out, set, 1},
        {"P", C::loop_active, cycle, 0, "P", "Leave the loop, or go back into it"},
        {"[", C::loop_halve, set, 1, "[  ]", "Halve or double the loop"},
        {"]", C::loop_double, set, 1},
        {"U", C::loop_beats, set, 4, "U", "Loop four beats"},
        {";", C::onset_previous, set, 1, ";  '", "Previous or next onset"},
        {"'", C::onset_next, set, 1},
        {"Y", C::sync, cycle, 0, "Y, Shift+Y", "Sync; go from TEMPO back to the beat"},
        {"Shift+Y", C::sync_tempo_only, set, 0},
        {"G", C::grid_tap, set, 1, "G, Shift+G", "Tap the tempo; start a bar here"},
        {"Shift+G", C::grid_here, set, 1},
        {"Shift+Q", C::quantise, cycle, 0, "Shift+Q", "Quantise"},
        {"A", C::keylock, cycle, 0, "A", "Key lock"},
        {"PageUp", C::key, add, 1, "PgUp, PgDn", "Shift the key"},
        {"PageDown", C::key, add, -1},
        {"L", C::loop, cycle, 0, "L", "Repeat the track, or play it once"},
        {"-", C::volume, add, -0.05, "-  =", "Volume"},
        {"=", C::volume, add, 0.05},
        {",", C::crossfader, set, -1, ",  .  /", "Crossfader left, centre, right"},
        {".", C::crossfader, set, 0},
        {"/", C::crossfader, set, 1},
        {"H", C::headphones, cycle, 0, "H", "Headphones"},
        {"K", C::motor, add, 0.25, "K, Shift+K", "Stronger or weaker motor"},
        {"Shift+K", C::motor, add, -0.25},
        {"J", C::friction, add, 0.25, "J, Shift+J", "More or less friction"},
        {"Shift+J", C::friction, add, -0.25},
        {"B", C::input, set, 0, "B", "Let the deck play on by itself"},
        {"N", C::input, set, 2, "N, Shift+N", "Follow timecode: relative, absolute"},
        {"Shift+N", C::input, set, 1},
        {"Z", C::zoom, cycle, 0, "Z", "Zoom"},
        {"Shift+Z", C::zoom_bar, cycle, 0, "Shift+Z", "One bar to a turn"},
        {"V", C::view, cycle, 0, "V", "Ring, spiral, fisheye or spectrum"},
        {"M", C::mouse_mode, cycle, 0, "M", "Mouse: turn, line or glide"},
        {"F1", C::panel, set, page(Panel::keys), "?, F1", "These keys"},
        {"F2", C::panel, set, page(Panel::setup), "F2", "Set-up"},
        {"F3", C::panel, set, page(Panel::learn), "F3", "MIDI learn"},
        {"F4", C::panel, set, page(Panel::vinyl), "F4", "Timecode vinyl set-up"},
        {"F5", C::panel, set, page(Panel::projector), "F5", "Projector set-up"},
        {"F6", C::projector_open, cycle, 0, "F6", "Open or close the projector"},
        {"F7", C::projector_pattern, cycle, 0, "F7", "Test pattern; the arrows then move a point"},
        {"F8", C::panel, set, page(Panel::crate), "F8", "The crate"},
        {"Ctrl+F", C::crate_search, set, 1, "Ctrl+F", "Search the crate"},
        {"F9", C::panel, set, page(Panel::scratch), "F9", "Techniques, notation and practice"},
        {"F10", C::panel, set, page(Panel::sampler), "F10", "The sampler"},
        {"F11", C::panel, set, page(Panel::synth), "F11", "The cutting room"},
        {"F12", C::record, cycle, 0, "F12", "Record"},
        {"Return", C::projector_point, cycle, 0, "Return", "The next point of the test pattern"},
        {"Escape", C::panel, set, page(Panel::decks), "Escape", "Back to the decks"},
        {"Ctrl+S", C::save, set, 1, "Ctrl+S", "Save the set-up now"},
        {"Ctrl+Q", C::quit, set, 1, "Ctrl+Q", "Quit; twice while music plays"},
    };
    // clang-format on
    return bindings;
}

}  // namespace groovelight
