#include "core/track/musical_key.hpp"

#include "core/base/text.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <charconv>

namespace groovelight {
namespace {

constexpr int semitones_per_fifth = 7;
/// A major key's tonic lies this many semitones above that of its relative minor.
constexpr int relative_major_semitones = 3;
// C major has these numbers in the two codes.
constexpr int camelot_hour_of_c = 8;
constexpr int open_key_hour_of_c = 1;

// Each key has the spelling with the fewest sharps or flats.
constexpr std::array major_key_names{"C", "Db", "D", "Eb", "E", "F", "F#", "G", "Ab", "A", "Bb", "B"};
constexpr std::array minor_key_names{"Cm", "C#m", "Dm", "Ebm", "Em", "Fm", "F#m", "Gm", "G#m", "Am", "Bbm", "Bm"};

int within_octave(int semitones) {
    return (semitones % semitones_per_octave + semitones_per_octave) % semitones_per_octave;
}

/// Returns the key's number, from 1 to 12, in a code that gives C major this number.
int hour_of(MusicalKey key, int hour_of_c) {
    const int major_tonic = key.tonic + (key.is_minor ? relative_major_semitones : 0);
    return within_octave(major_tonic * semitones_per_fifth + hour_of_c - 1) + 1;
}

/// Takes the first of these spellings off the start of the text, and returns whether there was one.
bool skip_any(std::string_view& text, std::initializer_list<std::string_view> spellings) {
    const auto* const found =
        std::find_if(spellings.begin(), spellings.end(), [&](std::string_view each) { return text.starts_with(each); });
    if (found != spellings.end()) text.remove_prefix(found->size());
    return found != spellings.end();
}

// These two take lower case without spaces.

std::optional<MusicalKey> parse_key_code(std::string_view text) {
    int hour = 0;
    const char* const end = text.data() + text.size();
    const std::string_view letter(std::from_chars(text.data(), end, hour).ptr, end);
    const bool is_camelot = letter == "a" || letter == "b";
    if (hour < 1 || hour > semitones_per_octave || !(is_camelot || letter == "m" || letter == "d")) return std::nullopt;
    const bool is_minor = letter == "a" || letter == "m";
    const int fifths = hour - (is_camelot ? camelot_hour_of_c : open_key_hour_of_c);
    return MusicalKey{0, is_minor}.shifted(fifths * semitones_per_fifth - (is_minor ? relative_major_semitones : 0));
}

std::optional<MusicalKey> parse_key_name(std::string_view text) {
    constexpr std::string_view white_keys = "c d ef g a b";
    const std::size_t letter = text.empty() ? std::string_view::npos : white_keys.find(text.front());
    if (letter == std::string_view::npos) return std::nullopt;
    text.remove_prefix(1);
    int tonic = static_cast<int>(letter);
    if (skip_any(text, {"#", "♯", "sharp"})) ++tonic;
    else if (skip_any(text, {"b", "♭", "flat"})) --tonic;
    const bool is_minor = !skip_any(text, {"major", "maj", "dur"}) && skip_any(text, {"minor", "min", "moll", "m"});
    if (!text.empty()) return std::nullopt;
    return MusicalKey{within_octave(tonic), is_minor};
}

}  // namespace

int MusicalKey::camelot_hour() const noexcept { return hour_of(*this, camelot_hour_of_c); }

MusicalKey MusicalKey::shifted(int semitones) const noexcept { return {within_octave(tonic + semitones), is_minor}; }

bool MusicalKey::mixes_with(MusicalKey other) const noexcept {
    const int hours_apart = within_octave(camelot_hour() - other.camelot_hour());
    const bool is_neighbour = hours_apart == 1 || hours_apart == semitones_per_octave - 1;
    return hours_apart == 0 || (is_neighbour && is_minor == other.is_minor);
}

std::string MusicalKey::text(KeyNotation notation) const {
    if (notation == KeyNotation::camelot) return fmt::format("{}{}", camelot_hour(), is_minor ? 'A' : 'B');
    if (notation == KeyNotation::open_key)
        return fmt::format("{}{}", hour_of(*this, open_key_hour_of_c), is_minor ? 'm' : 'd');
    return (is_minor ? minor_key_names : major_key_names).at(static_cast<std::size_t>(tonic));
}

std::optional<MusicalKey> parse_key(std::string_view text) {
    // A second spelling or a remark may follow the key, as in "D#m/Ebm", "8A - Energy 6" and "8A (Am)".
    const std::size_t end = std::min(text.find_first_of("/(,;"), text.find(" - "));
    std::string plain = lower_case(text.substr(0, end));
    std::erase_if(plain, [](char letter) { return letter == ' ' || letter == '-' || letter == ':'; });
    const std::optional<MusicalKey> coded = parse_key_code(plain);
    return coded ? coded : parse_key_name(plain);
}

}  // namespace groovelight
