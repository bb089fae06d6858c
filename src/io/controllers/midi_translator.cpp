#include "io/controllers/midi_translator.hpp"

#include <algorithm>
#include <cstdlib>
#include <utility>

namespace groovelight {
namespace {

/// These control changes have the same meaning on every MIDI keyboard.
constexpr int volume_controller = 7;
constexpr int sustain_controller = 64;
constexpr int all_sound_off_controller = 120;
constexpr int all_notes_off_controller = 123;
/// MIDI counts a pedal as down from this value up.
constexpr int pedal_down_value = 64;
/// A keyboard's pitch bend reaches this far each way.
constexpr double bend_range_semitones = 2;
/// A fine half belongs with a coarse half that follows it within this time.
constexpr double halves_together_s = 0.002;

constexpr int key_of(int status, int number) { return status * 256 + number; }

/// Returns what a button leaves behind when it comes up, if it only acts while it is down.
std::optional<double> released_value(ControlId id) {
    if (!spec_of(id.control).has(Flag::springs_back)) return std::nullopt;
    return initial_value(id);
}

/// Returns true if the binding follows a fader, a knob or a wheel, and false if it is a button's.
bool is_continuous(const MidiBinding& binding) {
    return !binding.is_shift_key && !binding.value && takes_a_number(spec_of(binding.id.control).kind);
}

}  // namespace

MidiTranslator::MidiTranslator(MidiMapping mapping, ActionSink sink, std::size_t keyboard)
    : mapping_(std::move(mapping)), sink_(std::move(sink)), keyboard_(keyboard) {
    for (const MidiBinding& binding : mapping_.bindings) {
        const MidiAddress& address = binding.address;
        const int key = key_of(address.status, address.number);
        if (binding.shifted) inputs_[key].shifted = &binding;
        else inputs_[key].plain = &binding;
        if (address.fine_number) coarse_of_[key_of(address.status, *address.fine_number)] = key;
    }
}

std::optional<int> MidiTranslator::Input::join_halves(int half, bool is_fine, double time_s) {
    if (is_fine) {
        fine = half;
        fine_unpaired_s = coarse_unpaired ? off : time_s;
        coarse_unpaired = false;
    } else {
        const bool fine_came_first = time_s - fine_unpaired_s < halves_together_s;
        fine_unpaired_s = off;
        // Until the fine half comes, the nearest value is assumed, so the control never overshoots.
        const bool rising = !coarse || half > *coarse;
        if (!fine_came_first && half != coarse) fine = rising ? 0 : MidiMessage::highest_byte;
        coarse = half;
        coarse_unpaired = !fine_came_first;
    }
    if (!coarse) return std::nullopt;
    return MidiMessage::join(*coarse, fine);
}

void MidiTranslator::send(ControlId id, double value, double time_s) const {
    sink_({.id = id, .value = value, .time_s = time_s});
}

double MidiTranslator::in_order(double time_s) {
    latest_s_ = std::max(latest_s_, time_s);
    return latest_s_;
}

void MidiTranslator::receive(const MidiMessage& message, double time_s) {
    time_s = in_order(time_s);
    const int key = key_of(message.status, message.number);
    const auto pair = coarse_of_.find(key);
    const bool is_fine = pair != coarse_of_.end();
    const auto found = inputs_.find(is_fine ? pair->second : key);
    if (found == inputs_.end()) {
        if (mapping_.is_keyboard) play(message, time_s);
        return;
    }
    Input& input = found->second;
    if (message.value == 0 && input.pressed != nullptr) {
        release(input, time_s);
        return;
    }
    const MidiBinding* binding = shift_keys_down_ > 0 && input.shifted != nullptr ? input.shifted : input.plain;
    if (binding == nullptr) return;
    if (!is_continuous(*binding)) {
        if (message.value > 0) press(input, *binding, time_s);
        return;
    }

    const bool paired = binding->address.fine_number.has_value();
    const int range = paired ? MidiMessage::pair_range : message.range();
    const std::optional<int> value = paired ? input.join_halves(message.value, is_fine, time_s) : message.value;
    if (!value) return;
    const ControlSpec& spec = spec_of(binding->id.control);
    if (spec.kind != ValueKind::amount) {
        slide(input, *binding, *value, range, time_s);
        return;
    }
    // Movements add up, so a pair counts only once, at its fine half.
    if (paired && !is_fine) return;
    if (spec.unit == "degrees") turn_wheel(input, *binding, *value, range, time_s);
    else turn_knob(*binding, *value, range, time_s);
}

void MidiTranslator::play(const MidiMessage& message, double time_s) {
    const auto set = [&](Control control, double value) { send({control, keyboard_}, value, time_s); };
    if (message.kind() == MidiMessage::pitch_bend) {
        set(Control::keys_bend,
            bend_range_semitones * (message.value - MidiMessage::bend_centre) / MidiMessage::bend_centre);
    } else if (message.kind() == MidiMessage::note) {
        const bool down = message.value > 0;
        keys_down_[message.number] = down;
        if (down) set(Control::keys_velocity, message.value);
        set(down ? Control::keys_on : Control::keys_off, message.number);
    } else if (message.number == volume_controller) {
        set(Control::keys_volume, static_cast<double>(message.value) / MidiMessage::highest_byte);
    } else if (message.number == sustain_controller) {
        set(Control::keys_sustain, message.value >= pedal_down_value ? 1 : 0);
    } else if (message.number == all_sound_off_controller || message.number == all_notes_off_controller) {
        release_keys(time_s);
    }
}

void MidiTranslator::release_keys(double time_s) {
    send({Control::keys_sustain, keyboard_}, 0, time_s);
    for (std::size_t note = 0; note < keys_down_.size(); ++note)
        if (keys_down_[note]) send({Control::keys_off, keyboard_}, static_cast<double>(note), time_s);
    keys_down_.reset();
}

void MidiTranslator::press(Input& input, const MidiBinding& binding, double time_s) {
    const Control control = binding.id.control;
    // Touch sensors repeat themselves. A toggle's second press still counts if its release was lost.
    if (input.pressed != nullptr && (input.pressed->is_shift_key || released_value(input.pressed->id))) return;
    input.pressed = &binding;
    if (binding.is_shift_key) {
        ++shift_keys_down_;
        return;
    }
    held_pads_.press(binding.id, &input);
    if (control == Control::jog_touch)
        send({Control::hand_step, binding.id.index}, 360 / mapping_.ticks_per_turn, time_s);
    const ValueKind kind = spec_of(control).kind;
    const bool cycles = !binding.value && (kind == ValueKind::toggle || kind == ValueKind::choice);
    sink_({.id = binding.id,
           .value = binding.value.value_or(1),
           .change = cycles ? Change::cycle : Change::set,
           .time_s = time_s});
}

void MidiTranslator::release(Input& input, double time_s) {
    const MidiBinding& binding = *input.pressed;
    input.pressed = nullptr;
    if (binding.is_shift_key) --shift_keys_down_;
    else if (const auto value = released_value(binding.id); value && held_pads_.lets_go(binding.id, &input))
        send(binding.id, *value, time_s);
}

void MidiTranslator::release_all(double time_s) {
    time_s = in_order(time_s);
    if (mapping_.is_keyboard) release_keys(time_s);
    for (auto& [key, input] : inputs_)
        if (input.pressed != nullptr) release(input, time_s);
}

void MidiTranslator::turn_knob(const MidiBinding& binding, int value, int range, double time_s) const {
    // A browse knob counts in clicks, up from 0 or from 64, whatever the wheels do.
    const bool about_middle = std::abs(value - range / 2) < range / 4;
    const WheelEncoding encoding = about_middle ? WheelEncoding::offset_64 : WheelEncoding::twos_complement;
    const int clicks = wheel_ticks(encoding, value, 0, range);
    send(binding.id, binding.inverted ? -clicks : clicks, time_s);
}

void MidiTranslator::turn_wheel(Input& input, const MidiBinding& binding, int value, int range, double time_s) {
    const std::optional<int> previous = input.wheel_value;
    input.wheel_value = value;
    if (mapping_.wheel_encoding == WheelEncoding::absolute && !previous) return;
    const int ticks = wheel_ticks(mapping_.wheel_encoding, value, previous.value_or(0), range);
    if (ticks != 0) send(binding.id, (binding.inverted ? -360 : 360) * ticks / mapping_.ticks_per_turn, time_s);
}

void MidiTranslator::slide(Input& input, const MidiBinding& binding, int value, int range, double time_s) {
    // The middle value is exactly the middle, so a knob in its detent is flat and a pitch fader at zero.
    const int middle = range / 2;
    const double travel = 0.5 + 0.5 * (value - middle) / (value > middle ? middle - 1 : middle);
    const Change change = spec_of(binding.id.control).has(Flag::no_takeover) ? Change::fader : Change::pick_up;
    // A fader that has been moving its other control must meet this one again before it takes over.
    if (input.last_moved != nullptr && input.last_moved != &binding)
        sink_({.id = binding.id, .value = off, .change = Change::pick_up, .time_s = time_s});
    input.last_moved = &binding;
    sink_({.id = binding.id, .value = binding.inverted ? 1 - travel : travel, .change = change, .time_s = time_s});
}

}  // namespace groovelight
