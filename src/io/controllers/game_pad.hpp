#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <string_view>

#include "core/base/changed.hpp"
#include "io/controllers/midi_message.hpp"

namespace groovelight {

/// Turns a game controller into MIDI messages, so that it is mapped like any other controller. Buttons and axes are
/// numbered as in SDL. A button is a note, and an axis is the pitch bend of one channel. Each trigger is both.
/// Only one thread at a time may call it.
class GamePad {
public:
    static constexpr int axis_count = 6;

    /// Returns the message that a name in a mapping file stands for, such as "left_x".
    static std::optional<MidiMessage> named(std::string_view name);
    static MidiMessage button(int button, bool down) {
        return {.status = MidiMessage::note,
                .number = static_cast<std::uint8_t>(button),
                .value = down ? MidiMessage::highest_byte : 0};
    }

    /// Takes an axis's new `value`, from -32768 to 32767, and calls `visit` with each message that this changes.
    template <typename Visit> void move(int axis, int value, Visit visit) {
        if (axis < 0 || axis >= axis_count) return;
        const auto index = static_cast<std::size_t>(axis);
        const int bend = bend_of(axis, value);
        if (update_if_changed(bends_[index], bend)) visit(axis_message(axis, bend));
        const int threshold = pulled_[index] ? trigger_release_value : trigger_pull_value;
        const bool pulled = axis >= left_trigger_axis && value > threshold;
        if (update_if_changed(pulled_[index], pulled)) visit(trigger_button(axis, pulled));
    }

private:
    static constexpr int left_trigger_axis = 4;
    static constexpr int right_trigger_axis = 5;
    /// As a button, a trigger lets go higher up than it takes hold, so that it cannot chatter.
    static constexpr int trigger_pull_value = 9000;
    static constexpr int trigger_release_value = 6000;
    /// A trigger's note is its axis's number plus this, which is clear of the real buttons.
    static constexpr int trigger_note_offset = 0x40;
    static constexpr int stick_at_rest = MidiMessage::bend_centre;

    static int bend_of(int axis, int value);
    static MidiMessage axis_message(int axis, int bend) {
        return {.status = static_cast<std::uint8_t>(MidiMessage::pitch_bend + axis), .value = bend};
    }
    static MidiMessage trigger_button(int axis, bool down) { return button(trigger_note_offset + axis, down); }

    std::array<int, axis_count> bends_{stick_at_rest, stick_at_rest, stick_at_rest, stick_at_rest, 0, 0};
    std::array<bool, axis_count> pulled_{};
};

}  // namespace groovelight
