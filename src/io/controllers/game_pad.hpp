#pragma once

#include <array>
#include <optional>
#include <string_view>
#include <utility>

#include "io/controllers/midi_message.hpp"

namespace groovelight {

/// A game controller as MIDI messages, so that it is mapped like any other controller. Buttons and axes are numbered
/// as in SDL. Each trigger is both an axis and a button.
class GamePad {
public:
    /// The message that a name in a mapping file stands for, such as "left_x".
    static std::optional<MidiMessage> named(std::string_view name);
    static MidiMessage button(int button, bool down) {
        return {MidiMessage::note, static_cast<std::uint8_t>(button), down ? 127 : 0};
    }

    /// `value` is from -32768 to 32767. Calls `visit` with what that changes.
    template <typename Visit> void move(int axis, int value, Visit visit) {
        if (axis < 0 || axis >= axis_count) return;
        const auto index = static_cast<std::size_t>(axis);
        if (const int bend = bend_of(axis, value); std::exchange(bends_[index], bend) != bend)
            visit(MidiMessage{static_cast<std::uint8_t>(MidiMessage::pitch_bend + axis), 0, bend});
        // It lets go higher up than it takes hold, so that it cannot chatter.
        if (const bool pulled = axis >= first_trigger && value > (pulled_[index] ? 6000 : 9000);
            std::exchange(pulled_[index], pulled) != pulled)
            visit(button(trigger_notes + axis, pulled));
    }

    static constexpr int axis_count = 6;

private:
    static constexpr int first_trigger = 4;
    static constexpr int trigger_notes = 0x40;
    static int bend_of(int axis, int value);

    std::array<int, axis_count> bends_{8192, 8192, 8192, 8192, 0, 0};
    std::array<bool, axis_count> pulled_{};
};

}  // namespace groovelight
