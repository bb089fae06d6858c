#include "view/panel/key_bindings.hpp"

#include "library/crate/crate.hpp"

namespace groovelight {
namespace {

/// While a deck's pads show its slices or the samples, the keys of its hot cues play those. The keys that would empty a
/// hot cue then keep a slice, or empty a sample's pad.
KeyJob on_pads_shown(KeyJob job, const ControlValues& controls) {
    if (job.control != Control::cue_hold && job.control != Control::cue_clear) return job;
    const bool plays = job.control == Control::cue_hold;
    const auto row = controls.chosen<Pads>(Control::pads, job.id(controls).index);
    if (row == Pads::slices) job.control = plays ? Control::slice_hold : Control::slice_keep;
    if (row == Pads::samples) job.control = plays ? Control::sample_press : Control::sample_clear;
    if (job.control == Control::sample_clear) job.copy = 0;
    return job;
}

}  // namespace

bool KeyBindings::press_for_entry(const Press& press, const ControlValues& controls) const {
    const std::size_t entry = controls.chosen(Control::keyboard_entry);
    if (entry == 0) return false;
    if (press.repeat || !is_bindable(press.chord.key)) return true;
    if (press.chord.key != "Escape") keys_->bind(key_layout(controls), entry, press.chord.name());
    send_({.id = {Control::keyboard_entry}, .value = 0});
    return true;
}

bool KeyBindings::press_in_crate(const Press& press, const ControlValues& controls) const {
    constexpr auto page_rows = static_cast<double>(CrateView::row_count);
    // This is the longest move that `crate.move` takes.
    constexpr double all_rows = 1e6;
    static const std::map<std::string, Action> keys{{"Up", {.id = {Control::crate_move}, .value = -1}},
                                                    {"Down", {.id = {Control::crate_move}, .value = 1}},
                                                    {"PageUp", {.id = {Control::crate_move}, .value = -page_rows}},
                                                    {"PageDown", {.id = {Control::crate_move}, .value = page_rows}},
                                                    {"Home", {.id = {Control::crate_move}, .value = -all_rows}},
                                                    {"End", {.id = {Control::crate_move}, .value = all_rows}},
                                                    {"Ctrl+Left", {.id = {Control::crate_load, 0}, .value = 1}},
                                                    {"Ctrl+Right", {.id = {Control::crate_load, 1}, .value = 1}},
                                                    {"Return", {.id = {Control::crate_load_free}, .value = 1}},
                                                    {"Keypad Enter", {.id = {Control::crate_load_free}, .value = 1}}};
    Chord chord = press.chord;
    chord.shift = chord.shift && own_job(chord, controls);
    const auto key = keys.find(chord.name());
    if (key == keys.end()) return false;
    // A key that is held must not confirm a load.
    if (!press.repeat || key->second.id.control == Control::crate_move) send_(key->second);
    return true;
}

bool KeyBindings::press_in_cutting_room(const Press& press, const ControlValues& controls) {
    const std::string& key = press.chord.key;
    if (press.chord.control || press.is_question_mark || (key.size() != 1 && key != "Space" && key != "Return"))
        return false;
    if (press.repeat) return true;
    const auto send = [&](ControlId id, double value, Change change = Change::set) {
        send_({.id = id, .value = value, .change = change, .time_s = press.time_s});
    };
    if (key == "Return") {
        const std::size_t deck = controls.chosen(Control::deck);
        send({Control::press, deck}, 1);
        // A deck that may be playing asks for a second press, which the page must stay to take.
        if (!controls.on(Control::play, deck) && !controls.on(Control::input, deck))
            send({Control::panel}, static_cast<double>(Panel::decks));
    } else if (key == "Space") {
        send({Control::keys_sustain}, 1);
        releases_[press.place] = {.id = {Control::keys_sustain}, .value = 0};
    } else if (key == "Z" || key == "X") {
        send({Control::keys_octave}, key == "Z" ? -1 : 1, Change::add);
    } else if (const std::size_t step = piano_keys.find(key); step != std::string_view::npos) {
        const double note = first_piano_note(controls) + static_cast<double>(step);
        send({Control::keys_on}, note);
        releases_[press.place] = {.id = {Control::keys_off}, .value = note};
    }
    return true;
}

std::optional<KeyJob> KeyBindings::own_job(const Chord& chord, const ControlValues& controls) const {
    return keys_->map()->job_of(key_layout(controls), chord.name());
}

std::optional<KeyJob> KeyBindings::job_for(const Press& press, const ControlValues& controls) const {
    const std::optional<KeyJob> job = own_job(press.chord, controls);
    // On some keyboards the question mark is in the place of another page's key, and it then outranks that.
    if (press.is_question_mark && (!job || job->control == Control::panel))
        return KeyJob{.control = Control::panel, .copy = 0, .value = static_cast<double>(Panel::keys)};
    // A cut must work while Shift is still down from something else.
    return job ? job : own_job({.key = press.chord.key, .control = press.chord.control}, controls);
}

void KeyBindings::do_job(const KeyJob& job, const Press& press, const ControlValues& controls) {
    if (press.repeat && job.change != Change::add) return;
    const ControlId id = job.id(controls);
    const bool closes_page =
        id.control == Control::panel && job.change == Change::set && controls.get(Control::panel) == job.value;
    const double value = closes_page ? static_cast<double>(Panel::decks) : job.value;
    send_({.id = id, .value = value, .change = job.change, .time_s = press.time_s});
    if (spec_of(id.control).has(Flag::springs_back)) {
        releases_[press.place] = {.id = id, .value = initial_value(id)};
        held_pads_.press(id, press.place);
    }
    if (id.control == Control::keys_on) releases_[press.place] = {.id = {Control::keys_off, id.index}, .value = value};
}

void KeyBindings::press(const Press& press, const ControlValues& controls) {
    const auto panel = controls.chosen<Panel>(Control::panel);
    if (panel == Panel::keys && press_for_entry(press, controls)) return;
    if (panel == Panel::crate && press_in_crate(press, controls)) return;
    if (panel == Panel::synth && press_in_cutting_room(press, controls)) return;
    if (const auto job = job_for(press, controls)) do_job(on_pads_shown(*job, controls), press, controls);
}

void KeyBindings::release(const std::string& place, double time_s) {
    auto held = releases_.extract(place);
    if (!held || !held_pads_.lets_go(held.mapped().id, place)) return;
    held.mapped().time_s = time_s;
    send_(held.mapped());
}

void KeyBindings::release_all(double time_s) {
    while (!releases_.empty()) {
        const std::string place = releases_.begin()->first;  // It is copied because `release` removes the entry.
        release(place, time_s);
    }
}

}  // namespace groovelight
