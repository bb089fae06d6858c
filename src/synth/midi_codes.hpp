#pragma once

#include <cstdint>

/// The numbers of the MIDI and Standard MIDI File specifications that songs use.
namespace groovelight::midi_code {

inline constexpr int channels_per_port = 16;
inline constexpr int drum_channel = 9;  // It is counted from 0.
inline constexpr std::uint8_t highest_data = 127;
inline constexpr int middle_data = 64;

// A message's kind is the top half of its status. Every status is at least `note_off`.
inline constexpr std::uint8_t note_off = 0x80;
inline constexpr std::uint8_t note_on = 0x90;
inline constexpr std::uint8_t key_pressure = 0xA0;
inline constexpr std::uint8_t control_change = 0xB0;
inline constexpr std::uint8_t program_change = 0xC0;
inline constexpr std::uint8_t channel_pressure = 0xD0;
inline constexpr std::uint8_t pitch_bend = 0xE0;

// These statuses have no channel, and are followed by a length.
inline constexpr std::uint8_t system_exclusive = 0xF0;
inline constexpr std::uint8_t escape = 0xF7;
inline constexpr std::uint8_t meta = 0xFF;

// These are types of meta event.
inline constexpr int track_name = 0x03;
inline constexpr int port = 0x21;
inline constexpr int end_of_track = 0x2F;
inline constexpr int tempo = 0x51;

// These are controllers. Each one from `all_notes_off` up lets the notes go.
inline constexpr int data_entry = 6;
inline constexpr int volume = 7;
inline constexpr int pan = 10;
inline constexpr int expression = 11;
inline constexpr int sustain = 64;
inline constexpr int unregistered_parameter_low = 98;
inline constexpr int unregistered_parameter_high = 99;
inline constexpr int registered_parameter_low = 100;
inline constexpr int registered_parameter_high = 101;
inline constexpr int all_sound_off = 120;
inline constexpr int reset_controllers = 121;
inline constexpr int all_notes_off = 123;

}  // namespace groovelight::midi_code
