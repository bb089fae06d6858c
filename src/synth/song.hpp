#pragma once

#include "core/base/files.hpp"
#include "synth/patch.hpp"

#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace groovelight {

/// What a MIDI file plays.
struct Song {
    static constexpr double longest_s = 3600;
    static constexpr std::size_t channel_count = 256;  // There are 16 on each of 16 ports.

    /// The notes of one track on one channel.
    struct Part {
        std::string name;
        std::uint8_t channel = 0;                   // Each port has 16.
        Instrument instrument = Instrument::piano;  // It is that of its first note.
    };
    /// A MIDI message. A note is let go by striking it with a velocity of 0.
    struct Event {
        double time_s = 0;
        std::uint8_t kind = 0;  // This is the top half of its status.
        std::uint8_t channel = 0;
        std::uint8_t first = 0;   // This is the first data byte, such as a note.
        std::uint8_t second = 0;  // This is the second, such as a velocity.
        std::uint16_t part = 0;   // This part strikes the note.
    };

    std::string title;
    std::vector<Part> parts{};
    std::vector<Event> events{};  // They are in time order.
    double length_s = 0;
    std::string warning{};  // It says what was wrong with a file that plays anyway.
};

/// A song with the DJ's choices for its parts.
struct Arrangement {
    struct Choice {
        std::optional<Instrument> instrument{};
        double volume = 1;
        bool operator==(const Choice&) const = default;
    };
    std::shared_ptr<const Song> song;
    std::vector<Choice> choices = std::vector<Choice>(song->parts.size());
};

/// Returns true if the file starts like a MIDI file, or else is named like one.
bool is_midi_file(const Path& path);
/// Parses a standard MIDI file of format 0 or 1, bare or in RIFF. Throws Error with the cause.
Song parse_song(std::string_view bytes);
/// Reads and parses such a file. Throws Error, naming the file and the cause.
Song read_song(const Path& path);

/// `song_of_notes` holds each key down for this share of a note's time.
inline constexpr double held_share_of_note = 0.8;
/// Makes a song from words such as "C4 Eb4 C4+G4 - 60", each `note_s` long: + makes a chord and - a rest. Throws Error.
Song song_of_notes(std::string_view notes, double note_s);

/// Returns the instrument that stands in for a General MIDI program on a channel.
Instrument instrument_for(int channel, int program) noexcept;

}  // namespace groovelight
