#pragma once

#include <cstdint>
#include <span>

namespace groovelight {

/// A note, control change or pitch bend. Both forms of note-off arrive as a note with value 0.
struct MidiMessage {
    static constexpr std::uint8_t note = 0x90;
    static constexpr std::uint8_t control_change = 0xB0;
    static constexpr std::uint8_t pitch_bend = 0xE0;

    std::uint8_t status = 0;
    std::uint8_t number = 0;  // 0 for a pitch bend
    int value = 0;            // 14 bits for a pitch bend, otherwise 7

    std::uint8_t kind() const noexcept { return status & 0xF0U; }
};

/// Calls `visit` for each whole message in `bytes`, following running status.
/// Stray data bytes, truncated messages, SysEx, clock and the kinds that no mapping can name are passed over.
template <typename Visit> void for_each_message(std::span<const std::uint8_t> bytes, Visit visit) {
    std::uint8_t status = 0;
    int first = -1;
    for (const std::uint8_t byte : bytes) {
        if (byte >= 0xF8) continue;  // may come in the middle of another message
        if (byte >= 0x80) {
            status = byte;
            first = -1;
        } else if (first < 0) {
            first = byte;
        } else {
            const MidiMessage message{status, static_cast<std::uint8_t>(first), byte};
            const std::uint8_t kind = message.kind();
            if (kind == 0x80) visit(MidiMessage{static_cast<std::uint8_t>(status + 0x10), message.number, 0});
            if (kind == MidiMessage::note || kind == MidiMessage::control_change) visit(message);
            if (kind == MidiMessage::pitch_bend) visit(MidiMessage{status, 0, byte * 128 + first});
            first = -1;
        }
    }
}

}  // namespace groovelight
