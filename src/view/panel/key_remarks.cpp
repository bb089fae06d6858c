#include "view/panel/key_remarks.hpp"

#include "view/panel/widgets.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>

namespace groovelight {
namespace {

/// These are the controls that have no sign beside the decks, with the words that a remark calls them by.
const std::map<Control, const char*> unseen_controls{
    {Control::mouse_mode, "Mouse"},
    {Control::keyboard_layout, "Layout of the keys"},
    {Control::scratch_technique, "Scratch"},
    {Control::gesture, "Gesture"},
    {Control::motor, "Motor"},
    {Control::friction, "Friction"},
    {Control::key, "Key shift"},
    {Control::quantise, "Quantise"},
    {Control::zoom_bar, "One bar to a turn"},
    {Control::bank_play, "Playing"},
    {Control::echo_beats, "Echo"},
    {Control::projector_pattern, "Test pattern"},
};

double value_from_key(const Action& action, double before, const ControlSpec& spec) {
    if (action.change == Change::cycle) return before + 1 > spec.high ? spec.low : before + 1;
    return std::clamp(action.change == Change::add ? before + action.value : action.value, spec.low, spec.high);
}

std::string remark_on_pedal(const ControlValues& before) {
    for (std::size_t bank = 0; bank < bank_count; ++bank)
        if (before.on(Control::bank_capture, bank)) return fmt::format("The capture is in bank {}.", bank + 1);
    return "The sampler is capturing.";
}

}  // namespace

std::string remark_on(const Action& action, const ControlValues& before, const Techniques& techniques) {
    const auto [control, index] = action.id;
    if (control == Control::sampler_pedal) return remark_on_pedal(before);
    if (control == Control::bank_pad && before.chosen<BankMode>(Control::bank_mode, index) == BankMode::loop)
        return fmt::format("Playing bank {}: {}", index + 1, before.on(Control::bank_play, index) ? "off" : "on");
    const auto unseen = unseen_controls.find(control);
    if (unseen == unseen_controls.end()) return "";

    const ControlSpec& spec = techniques.spec_of(control);
    const double value = value_from_key(action, before.get(control, index), spec);
    std::string words = spec.kind == ValueKind::choice ? format_value(spec, value) : shown_value(control, value);
    if (spec.kind == ValueKind::toggle) words = value != 0 ? "on" : "off";
    if (spec.copies == each_deck) return fmt::format("{}, deck {}: {}", unseen->second, deck_letter(index), words);
    if (spec.copies == each_bank) return fmt::format("{} bank {}: {}", unseen->second, index + 1, words);
    return fmt::format("{}: {}", unseen->second, words);
}

}  // namespace groovelight
