#include "view/panel/key_bindings.hpp"
#include "library/crate/crate.hpp"

#include <algorithm>
#include <array>

namespace groovelight {
namespace {

/// Returns null if the table has no such key.
const KeyBinding* find_binding(const std::string& key) {
    const auto bindings = key_bindings();
    const auto found =
        std::find_if(bindings.begin(), bindings.end(), [&](const KeyBinding& binding) { return binding.key == key; });
    return found != bindings.end() ? &*found : nullptr;
}

}  // namespace

bool KeyBindings::press_in_crate(const Press& press, const ControlValues& /*controls*/) const {
    constexpr auto page_rows = static_cast<double>(CrateView::row_count);
    // This is the longest move that `crate.move` takes.
    constexpr double all_rows = 1e6;
    const std::map<std::string_view, Action> keys{{"Up", {.id = {Control::crate_move}, .value = -1}},
                                                  {"Down", {.id = {Control::crate_move}, .value = 1}},
                                                  {"PageUp", {.id = {Control::crate_move}, .value = -page_rows}},
                                                  {"PageDown", {.id = {Control::crate_move}, .value = page_rows}},
                                                  {"Home", {.id = {Control::crate_move}, .value = -all_rows}},
                                                  {"End", {.id = {Control::crate_move}, .value = all_rows}},
                                                  {"Backspace", {.id = {Control::crate_erase}, .value = 1}},
                                                  {"Delete", {.id = {Control::crate_clear}, .value = 1}},
                                                  {"Left", {.id = {Control::crate_load, 0}, .value = 1}},
                                                  {"Right", {.id = {Control::crate_load, 1}, .value = 1}},
                                                  {"Return", {.id = {Control::crate_load_free}, .value = 1}}};
    const auto key = keys.find(press.key);
    if (key == keys.end()) return false;
    // A key that is held must not confirm a load.
    if (!press.repeat || key->second.id.control != Control::crate_load) send_(key->second);
    return true;
}

bool KeyBindings::press_in_cutting_room(const Press& press, const ControlValues& controls) {
    if (press.modifier == Modifier::control) return false;
    if (press.key.size() > 1 && press.key != "Space" && press.key != "Return") return false;
    if (press.repeat) return true;
    const auto send = [&](ControlId id, double value, Change change = Change::set) {
        send_({.id = id, .value = value, .change = change, .time_s = press.time_s});
    };
    if (press.key == "Return") {
        send({Control::press, controls.chosen(Control::deck)}, 1);
        send({Control::panel}, static_cast<double>(Panel::decks));
    } else if (press.key == "Space") {
        send({Control::keys_sustain}, 1);
        releases_[press.key] = {.id = {Control::keys_sustain}, .value = 0};
    } else if (press.key == "Z" || press.key == "X") {
        send({Control::keys_octave}, press.key == "Z" ? -1 : 1, Change::add);
    } else if (const std::size_t step = piano_keys.find(press.key); step != std::string_view::npos) {
        const double note = first_piano_note(controls) + static_cast<double>(step);
        send({Control::keys_on}, note);
        releases_[press.key] = {.id = {Control::keys_off}, .value = note};
    }
    return true;
}

void KeyBindings::press_from_table(const Press& press, const ControlValues& controls) {
    constexpr std::array prefix_of_modifier{"", "Shift+", "Ctrl+"};
    const KeyBinding* binding =
        find_binding(prefix_of_modifier.at(static_cast<std::size_t>(press.modifier)) + press.key);
    // A cut must work while Shift is still down from something else. Shift+/ is the question mark, though.
    if (binding == nullptr && press.modifier == Modifier::shift && press.key != "/") binding = find_binding(press.key);
    if (binding == nullptr || (press.repeat && binding->change != Change::add)) return;

    const ControlId id{binding->control,
                       is_per_deck(binding->control) ? controls.chosen(Control::deck) : binding->copy};
    const bool closes_page = id.control == Control::panel && controls.get(Control::panel) == binding->value;
    const double value = closes_page ? static_cast<double>(Panel::decks) : binding->value;
    send_({.id = id, .value = value, .change = binding->change, .time_s = press.time_s});
    if (binding->released) releases_[press.key] = {.id = id, .value = *binding->released};
}

void KeyBindings::press(const Press& press, const ControlValues& controls) {
    const auto panel = controls.chosen<Panel>(Control::panel);
    bool taken = false;
    if (panel == Panel::crate) taken = press_in_crate(press, controls);
    if (panel == Panel::synth) taken = press_in_cutting_room(press, controls);
    if (!taken) press_from_table(press, controls);
}

void KeyBindings::release(const std::string& key, double time_s) {
    auto held = releases_.extract(key);
    if (!held) return;
    held.mapped().time_s = time_s;
    send_(held.mapped());
}

void KeyBindings::release_all(double time_s) {
    while (!releases_.empty()) {
        const std::string key = releases_.begin()->first;  // It is copied because `release` removes the entry.
        release(key, time_s);
    }
}

}  // namespace groovelight
