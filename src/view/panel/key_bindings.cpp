#include "view/panel/key_bindings.hpp"
#include "library/crate/crate.hpp"

#include <algorithm>
#include <vector>

namespace groovelight {

std::span<const KeyBinding> key_bindings() {
    using C = Control;
    using enum Change;
    const auto page = [](Panel panel) { return static_cast<double>(panel); };
    // clang-format off
    static const std::vector<KeyBinding> bindings{
        {"Tab", C::deck, cycle, 0, "Tab", "Choose the deck that the keys play"},
        {"Space", C::play, cycle, 0, "Space", "Play or stop"},
        {"X", C::cut, set, 1, "X", "Cut the crossfader while held", 0},
        {"C", C::cue, set, 1, "C", "Cue", 0},
        {"S", C::scratch_play, set, 1, "S", "Play the chosen scratch"},
        {"Shift+S", C::scratch_technique, cycle, 0, "Shift+S", "Choose the next scratch"},
        {"`", C::gesture, cycle, 0, "`", "Capture a gesture, loop it, stop"},
        {"\\", C::sampler_pedal, set, 1, "\\", "Capture into the next bank, or end"},
        {"Ctrl+1", C::bank_play, cycle, 0, "Ctrl+1 to 4", "Play or stop a bank", {}, 0},
        {"Ctrl+2", C::bank_play, cycle, 0, "", "", {}, 1}, {"Ctrl+3", C::bank_play, cycle, 0, "", "", {}, 2},
        {"Ctrl+4", C::bank_play, cycle, 0, "", "", {}, 3},
        {"1", C::cue_press, set, 1, "1 to 8", "Set or jump to a hot cue"},
        {"2", C::cue_press, set, 2}, {"3", C::cue_press, set, 3}, {"4", C::cue_press, set, 4},
        {"5", C::cue_press, set, 5}, {"6", C::cue_press, set, 6}, {"7", C::cue_press, set, 7},
        {"8", C::cue_press, set, 8},
        {"Shift+1", C::cue_clear, set, 1, "Shift+1 to 8", "Empty a hot cue"},
        {"Shift+2", C::cue_clear, set, 2}, {"Shift+3", C::cue_clear, set, 3}, {"Shift+4", C::cue_clear, set, 4},
        {"Shift+5", C::cue_clear, set, 5}, {"Shift+6", C::cue_clear, set, 6}, {"Shift+7", C::cue_clear, set, 7},
        {"Shift+8", C::cue_clear, set, 8},
        {"Q", C::power, cycle, 0, "Q", "Power"},
        {"Home", C::restart, set, 1, "Home, Backspace", "Return to the start"},
        {"Backspace", C::restart, set, 1},
        {"Left", C::wind, set, -1, "Left, Right", "Rewind, fast forward", 0},
        {"Right", C::wind, set, 1, "", "", 0},
        {"Shift+Left", C::seek, add, -10, "Shift+Left, Right", "Ten seconds back or on"},
        {"Shift+Right", C::seek, add, 10},
        {"Up", C::pitch, add, 0.1, "Up, Down", "Pitch by 0.1 %, or 1 % with Shift"},
        {"Down", C::pitch, add, -0.1}, {"Shift+Up", C::pitch, add, 1}, {"Shift+Down", C::pitch, add, -1},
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
        {"Y", C::sync, cycle, 0, "Y", "Sync"},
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
        {".", C::crossfader, set, 0}, {"/", C::crossfader, set, 1},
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
        {"F9", C::panel, set, page(Panel::scratch), "F9", "Techniques, notation and practice"},
        {"F10", C::panel, set, page(Panel::sampler), "F10", "The sampler"},
        {"F11", C::panel, set, page(Panel::synth), "F11", "The cutting room"},
        {"F12", C::record, cycle, 0, "F12", "Record"},
        {"Return", C::projector_point, cycle, 0, "Return", "The next point of the test pattern"},
        {"Escape", C::panel, set, page(Panel::decks), "Escape", "Back to the decks"},
        {"Ctrl+S", C::save, set, 1, "Ctrl+S", "Save the set-up"},
        {"Ctrl+Q", C::end, set, 1, "Ctrl+Q", "Quit"},
    };
    // clang-format on
    return bindings;
}

/// In the crate the keys that type are the search's.
bool KeyBindings::press_in_crate(const Press& press, const ControlValues& controls) const {
    constexpr auto page_rows = static_cast<double>(CrateView::row_count);
    const std::map<std::string_view, Action> keys{
        {"Up", {{Control::crate_move}, -1}},
        {"Down", {{Control::crate_move}, 1}},
        {"PageUp", {{Control::crate_move}, -page_rows}},
        {"PageDown", {{Control::crate_move}, page_rows}},
        {"Home", {{Control::crate_move}, -1e6}},
        {"End", {{Control::crate_move}, 1e6}},
        {"Backspace", {{Control::crate_erase}, 1}},
        {"Delete", {{Control::crate_clear}, 1}},
        {"Left", {{Control::crate_load, 0}, 1}},
        {"Right", {{Control::crate_load, 1}, 1}},
        {"Return", {{Control::crate_load, controls.chosen(Control::deck)}, 1}}};
    const auto key = keys.find(press.key);
    if (key == keys.end())
        return press.modifier != Modifier::control && (press.key.size() == 1 || press.key == "Space");
    // A key that is held must not confirm a load.
    if (!press.repeat || key->second.id.control != Control::crate_load) send_(key->second);
    return true;
}

bool KeyBindings::play(const Press& press, const ControlValues& controls) {
    if (press.modifier == Modifier::control || (press.key.size() > 1 && press.key != "Space" && press.key != "Return"))
        return false;
    if (press.repeat) return true;
    const auto send = [&](ControlId id, double value, Change change = Change::set) {
        send_({id, value, change, press.time_s});
    };
    if (press.key == "Return") {
        send({Control::press, controls.chosen(Control::deck)}, 1);
        send({Control::panel}, static_cast<double>(Panel::decks));
    } else if (press.key == "Space") {
        send({Control::keys_sustain}, 1);
        releases_[press.key] = {{Control::keys_sustain}, 0};
    } else if (press.key == "Z" || press.key == "X") {
        send({Control::keys_octave}, press.key == "Z" ? -1 : 1, Change::add);
    } else if (const std::size_t step = piano_keys.find(press.key); step != std::string_view::npos) {
        const double note = 12 * (controls.get(Control::keys_octave) + 1) + static_cast<double>(step);
        send({Control::keys_on}, note);
        releases_[press.key] = {{Control::keys_off}, note};
    }
    return true;
}

void KeyBindings::press(const Press& press, const ControlValues& controls) {
    if (controls.chosen<Panel>(Control::panel) == Panel::crate && press_in_crate(press, controls)) return;
    if (controls.chosen<Panel>(Control::panel) == Panel::synth && play(press, controls)) return;
    const auto bindings = key_bindings();
    const auto find = [&](const std::string& key) {
        return std::find_if(bindings.begin(), bindings.end(),
                            [&](const KeyBinding& binding) { return binding.key == key; });
    };
    constexpr std::array prefixes{"", "Shift+", "Ctrl+"};
    auto binding = find(prefixes.at(static_cast<std::size_t>(press.modifier)) + press.key);
    // A cut must work while Shift is still down from something else. Shift+/ is the question mark, though.
    if (binding == bindings.end() && press.modifier == Modifier::shift && press.key != "/") binding = find(press.key);
    if (binding == bindings.end() || (press.repeat && binding->change != Change::add)) return;

    const ControlId id{binding->control,
                       is_per_deck(binding->control) ? controls.chosen(Control::deck) : binding->copy};
    const bool closes_page = id.control == Control::panel && controls.get(Control::panel) == binding->value;
    send_({id, closes_page ? static_cast<double>(Panel::decks) : binding->value, binding->change, press.time_s});
    if (binding->released) releases_[press.key] = {id, *binding->released};
}

void KeyBindings::release(const std::string& key, double time_s) {
    auto held = releases_.extract(key);
    if (!held) return;
    held.mapped().time_s = time_s;
    send_(held.mapped());
}

void KeyBindings::release_all(double time_s) {
    while (!releases_.empty()) release(std::string(releases_.begin()->first), time_s);
}

}  // namespace groovelight
