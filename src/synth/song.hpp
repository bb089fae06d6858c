#pragma once

#include <optional>
#include <string>
#include <vector>

#include "core/base/files.hpp"
#include "synth/patch.hpp"

namespace groovelight {

/// What a MIDI file plays.
struct Song {
    /// The notes of one track on one channel.
    struct Part {
        std::string name;
        std::uint8_t channel = 0;                   // with 16 for each port
        Instrument instrument = Instrument::piano;  // of its first note
    };
    struct Event {
        double time_s;
        std::uint8_t kind;  // the top half of its status
        std::uint8_t channel;
        std::uint8_t first;
        std::uint8_t second;
        std::uint16_t part;  // of a note
    };

    std::string title;
    std::vector<Part> parts{};
    std::vector<Event> events{};  // in time order
    double length_s = 0;
    std::string warning{};  // what was wrong with a file that plays anyway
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

/// By its contents, or else by its name.
bool is_midi_file(const Path& path);
/// A standard MIDI file of format 0 or 1, bare or in RIFF. Throws Error with the cause.
Song parse_song(std::string_view bytes);
/// Throws Error, naming the file and the cause.
Song read_song(const Path& path);
/// From words such as "C4 Eb4 C4+G4 - 60", each `note_s` long: + makes a chord and - a rest. Throws Error.
Song song_of_notes(std::string_view notes, double note_s);

Instrument instrument_for(int channel, int program) noexcept;

}  // namespace groovelight
