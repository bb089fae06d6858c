#pragma once

#include <cstdint>
#include <optional>
#include <span>

namespace groovelight {

/// A note, control change or pitch bend. Both forms of note-off arrive as a note with value 0.
struct MidiMessage {
    /// These are the kinds of status byte. Its low four bits are the channel.
    static constexpr std::uint8_t note_off = 0x80;
    static constexpr std::uint8_t note = 0x90;
    static constexpr std::uint8_t control_change = 0xB0;
    static constexpr std::uint8_t pitch_bend = 0xE0;
    /// A system-exclusive message lies between these two bytes.
    static constexpr std::uint8_t sysex_start = 0xF0;
    static constexpr std::uint8_t sysex_end = 0xF7;
    /// Bytes from this one up are real-time messages, such as the clock.
    static constexpr std::uint8_t first_real_time = 0xF8;

    /// One data byte has 7 bits, and so this many values. A pitch bend or a pair of control changes has 14 bits.
    static constexpr int byte_range = 128;
    static constexpr int pair_range = byte_range * byte_range;
    static constexpr int highest_byte = byte_range - 1;
    static constexpr int bend_centre = pair_range / 2;

    static constexpr bool is_data(std::uint8_t byte) noexcept { return byte <= highest_byte; }
    static constexpr std::uint8_t kind_of(std::uint8_t status_byte) noexcept { return status_byte & 0xF0U; }
    /// Joins two data bytes into a value of 14 bits.
    static constexpr int join(int coarse, int fine) noexcept { return coarse * byte_range + fine; }

    std::uint8_t status = 0;
    std::uint8_t number = 0;  // It is 0 for a pitch bend.
    int value = 0;            // It has 14 bits for a pitch bend, and otherwise 7.

    std::uint8_t kind() const noexcept { return kind_of(status); }
    /// Returns how many different values a message of this kind can carry.
    int range() const noexcept { return kind() == pitch_bend ? pair_range : byte_range; }
};

/// Returns the message that a status byte and two data bytes make, unless it is of a kind that no mapping can name.
inline std::optional<MidiMessage> midi_message_of(std::uint8_t status, std::uint8_t first,
                                                  std::uint8_t second) noexcept {
    switch (MidiMessage::kind_of(status)) {
    case MidiMessage::note_off: {
        const int channel = status - MidiMessage::note_off;
        return MidiMessage{.status = static_cast<std::uint8_t>(MidiMessage::note + channel), .number = first};
    }
    case MidiMessage::note:
    case MidiMessage::control_change: return MidiMessage{.status = status, .number = first, .value = second};
    case MidiMessage::pitch_bend: return MidiMessage{.status = status, .value = MidiMessage::join(second, first)};
    default: return std::nullopt;
    }
}

/// Calls `visit` for each whole message in `bytes`, following running status.
/// Stray data bytes, truncated messages, SysEx, clock and the kinds that no mapping can name are passed over.
template <typename Visit> void for_each_message(std::span<const std::uint8_t> bytes, Visit visit) {
    std::uint8_t status = 0;
    std::uint8_t first = 0;
    bool has_first = false;
    for (const std::uint8_t byte : bytes) {
        if (byte >= MidiMessage::first_real_time) continue;  // It may come in the middle of another message.
        if (!MidiMessage::is_data(byte)) {
            status = byte;
            has_first = false;
        } else if (!has_first) {
            first = byte;
            has_first = true;
        } else {
            if (const auto message = midi_message_of(status, first, byte)) visit(*message);
            has_first = false;
        }
    }
}

}  // namespace groovelight
