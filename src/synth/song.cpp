#include "synth/song.hpp"

#include "core/base/error.hpp"
#include "core/base/text.hpp"
#include "synth/midi_codes.hpp"

#include <algorithm>
#include <array>
#include <cmath>

namespace groovelight {
namespace {

/// A run of General MIDI programs, counted from 0, that one instrument stands in for.
struct ProgramFamily {
    int end_program;  // This is the first one past the run.
    Instrument instrument;
};

constexpr std::array program_families{
    ProgramFamily{16, Instrument::piano},       // pianos and tuned percussion
    ProgramFamily{24, Instrument::wavetable},   // organs
    ProgramFamily{32, Instrument::piano},       // guitars
    ProgramFamily{40, Instrument::bass},        // basses
    ProgramFamily{45, Instrument::wavetable},   // bowed strings
    ProgramFamily{48, Instrument::piano},       // pizzicato, harp and timpani
    ProgramFamily{52, Instrument::wavetable},   // string ensembles
    ProgramFamily{55, Instrument::ahh},         // voices
    ProgramFamily{72, Instrument::brass},       // brass and reeds
    ProgramFamily{88, Instrument::vynth},       // pipes and leads
    ProgramFamily{104, Instrument::wavetable},  // pads and effects
    ProgramFamily{116, Instrument::piano},      // folk instruments, bells and blocks
    ProgramFamily{119, Instrument::kick},       // low drums
};

/// Returns the number of a lower-case name such as "f#3", if it is one. With no octave it is in that of middle C.
std::optional<double> note_from_letter(const std::string& name) {
    constexpr std::string_view letters_by_semitone = "c d ef g a b";
    const std::size_t semitone = letters_by_semitone.find(name[0]);
    if (semitone == std::string_view::npos) return std::nullopt;
    int accidental = 0;
    if (name.size() > 1 && name[1] == '#') accidental = 1;
    if (name.size() > 1 && name[1] == 'b') accidental = -1;
    const std::string octave_name = name.substr(accidental == 0 ? 1 : 2);
    const std::optional<double> octave = parse_number(octave_name.empty() ? "4" : octave_name);
    if (!octave) return std::nullopt;
    return 12 * (*octave + 1) + static_cast<double>(semitone) + accidental;
}

std::uint8_t note_named(const std::string& word) {
    const std::string name = lower_case(word);
    std::optional<double> note = parse_number(name);
    if (!note) note = note_from_letter(name);
    if (!note || *note < 0 || *note > midi_code::highest_data || *note != std::round(*note))
        throw Error(in_quotes(word) + " is not a note such as C4, F#3, Bb2 or 60");
    return static_cast<std::uint8_t>(*note);
}

/// Strikes each of the notes, or with a velocity of 0 lets them go.
void add_chord(Song& song, const std::vector<std::string>& names, double time_s, std::uint8_t velocity) {
    for (const std::string& name : names)
        song.events.push_back(
            {.time_s = time_s, .kind = midi_code::note_on, .first = note_named(name), .second = velocity});
}

}  // namespace

Instrument instrument_for(int channel, int program) noexcept {
    if (channel % midi_code::channels_per_port == midi_code::drum_channel) return Instrument::drums;
    for (const ProgramFamily& family : program_families)
        if (program < family.end_program) return family.instrument;
    return Instrument::snare;  // The rest are sound effects.
}

Song song_of_notes(std::string_view notes, double note_s) {
    std::string spaced(notes);
    std::replace(spaced.begin(), spaced.end(), ',', ' ');
    Song song{.title = printable(notes), .parts = {{.name = "Notes"}}};
    for (std::string word : split_words(spaced)) {
        std::replace(word.begin(), word.end(), '+', ' ');
        if (word != "-") {
            const std::vector<std::string> names = split_words(word);
            add_chord(song, names, song.length_s, midi_code::highest_data);
            add_chord(song, names, song.length_s + held_share_of_note * note_s, 0);
        }
        song.length_s += note_s;
    }
    if (song.events.empty()) throw Error("there are no notes");
    if (song.length_s > Song::longest_s) throw Error("the notes last over an hour, which is the limit");
    return song;
}

}  // namespace groovelight
