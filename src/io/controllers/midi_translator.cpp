#include "io/controllers/midi_translator.hpp"

#include <algorithm>

namespace groovelight {
namespace {

constexpr int key_of(int status, int number) { return status * 256 + number; }

/// Returns what a button leaves behind when it comes up, if it only acts while it is down.
std::optional<double> released_value(ControlId id) {
    if (!spec_of(id.control).has(Flag::springs_back)) return std::nullopt;
    return initial_value(id);
}

}  // namespace

MidiTranslator::MidiTranslator(MidiMapping mapping, ActionSink sink, std::size_t keyboard)
    : mapping_(std::move(mapping)), sink_(std::move(sink)), keyboard_(keyboard) {
    for (const MidiBinding& binding : mapping_.bindings) {
        const MidiAddress& address = binding.address;
        const int key = key_of(address.status, address.number);
        inputs_[key].layers.at(binding.shifted ? 1 : 0) = &binding;
        if (address.fine_number) coarse_of_[key_of(address.status, *address.fine_number)] = key;
    }
}

/// The 14-bit value so far, or -1. Either half may come first, or alone.
int MidiTranslator::join_halves(Input& input, const MidiMessage& message, bool is_fine, double time_s) {
    constexpr double together_s = 0.002;
    if (is_fine) {
        input.fine = message.value;
        input.fine_unpaired_s = std::exchange(input.coarse_unpaired, false) ? off : time_s;
    } else {
        const bool fine_came_first = time_s - std::exchange(input.fine_unpaired_s, off) < together_s;
        // Until the low half comes, the nearest value is assumed, so the control never overshoots.
        if (!fine_came_first && message.value != input.coarse) input.fine = message.value > input.coarse ? 0 : 127;
        input.coarse = message.value;
        input.coarse_unpaired = !fine_came_first;
    }
    return input.coarse < 0 ? -1 : input.coarse * 128 + input.fine;
}

/// The engine plays actions in the order of their stamps, and a release must never come before its press.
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
    if (found == inputs_.end()) return mapping_.is_keyboard ? play(message, time_s) : void();
    Input& input = found->second;
    if (message.value == 0 && input.pressed != nullptr) return release(input, time_s);
    const MidiBinding* binding = shift_keys_down_ > 0 && input.layers[1] != nullptr ? input.layers[1] : input.layers[0];
    if (binding == nullptr) return;

    const ValueKind kind = spec_of(binding->id.control).kind;
    const bool continuous = !binding->is_shift_key && !binding->value &&
                            (kind == ValueKind::number || kind == ValueKind::optional || kind == ValueKind::whole ||
                             kind == ValueKind::amount);
    if (!continuous) return message.value > 0 ? press(input, *binding, time_s) : void();

    const bool paired = binding->address.fine_number.has_value();
    const int range = paired || message.kind() == MidiMessage::pitch_bend ? 16'384 : 128;
    const int value = paired ? join_halves(input, message, is_fine, time_s) : message.value;
    if (value < 0) return;
    if (kind != ValueKind::amount) slide(input, *binding, value, range, time_s);
    else if (is_fine || !paired) turn(input, *binding, value, range, time_s);
}

void MidiTranslator::play(const MidiMessage& message, double time_s) {
    const auto send = [&](Control control, double value) { sink_({{control, keyboard_}, value, Change::set, time_s}); };
    if (message.kind() == MidiMessage::pitch_bend) return send(Control::keys_bend, (message.value - 8192) / 4096.0);
    if (message.kind() == MidiMessage::note) {
        keys_down_[message.number] = message.value > 0;
        if (message.value > 0) send(Control::keys_velocity, message.value);
        return send(message.value > 0 ? Control::keys_on : Control::keys_off, message.number);
    }
    if (message.number == 7) send(Control::keys_volume, message.value / 127.0);
    const bool all_off = message.number == 120 || message.number == 123;
    if (message.number == 64 || all_off) send(Control::keys_sustain, !all_off && message.value >= 64 ? 1 : 0);
    for (std::size_t note = 0; all_off && note < keys_down_.size(); ++note)
        if (keys_down_[note]) send(Control::keys_off, static_cast<double>(note));
    if (all_off) keys_down_.reset();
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
    if (control == Control::jog_touch)
        sink_({{Control::hand_step, binding.id.index}, 360 / mapping_.ticks_per_turn, Change::set, time_s});
    const ValueKind kind = spec_of(control).kind;
    const bool cycles = !binding.value && (kind == ValueKind::toggle || kind == ValueKind::choice);
    sink_({binding.id, binding.value.value_or(1), cycles ? Change::cycle : Change::set, time_s});
}

void MidiTranslator::release(Input& input, double time_s) {
    const MidiBinding& binding = *std::exchange(input.pressed, nullptr);
    if (binding.is_shift_key) --shift_keys_down_;
    else if (const auto value = released_value(binding.id)) sink_({binding.id, *value, Change::set, time_s});
}

void MidiTranslator::release_all(double time_s) {
    time_s = in_order(time_s);
    if (mapping_.is_keyboard) play({MidiMessage::control_change, 123}, time_s);
    for (auto& [key, input] : inputs_)
        if (input.pressed != nullptr) release(input, time_s);
}

void MidiTranslator::turn(Input& input, const MidiBinding& binding, int value, int range, double time_s) {
    if (spec_of(binding.id.control).unit != "degrees") {
        // A browse knob counts in clicks, up from 0 or from 64, whatever the wheels do.
        const bool about_middle = std::abs(value - range / 2) < range / 4;
        const int clicks =
            wheel_ticks(about_middle ? WheelEncoding::offset_64 : WheelEncoding::twos_complement, value, 0, range);
        return sink_({binding.id, static_cast<double>(binding.inverted ? -clicks : clicks), Change::set, time_s});
    }
    const int previous = std::exchange(input.wheel_value, value);
    if (mapping_.wheel_encoding == WheelEncoding::absolute && previous < 0) return;
    const int ticks = wheel_ticks(mapping_.wheel_encoding, value, previous, range);
    if (ticks != 0)
        sink_({binding.id, (binding.inverted ? -360 : 360) * ticks / mapping_.ticks_per_turn, Change::set, time_s});
}

void MidiTranslator::slide(Input& input, const MidiBinding& binding, int value, int range, double time_s) {
    // The middle value is exactly the middle, so a knob in its detent is flat and a pitch fader at zero.
    const int middle = range / 2;
    const double travel = 0.5 + 0.5 * (value - middle) / (value > middle ? middle - 1 : middle);
    const Change change = spec_of(binding.id.control).has(Flag::no_takeover) ? Change::fader : Change::pick_up;
    const MidiBinding* before = std::exchange(input.last_moved, &binding);
    if (before != nullptr && before != &binding) sink_({binding.id, off, Change::pick_up, time_s});
    sink_({binding.id, binding.inverted ? 1 - travel : travel, change, time_s});
}

}  // namespace groovelight
