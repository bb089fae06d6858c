#pragma once

#include "core/base/units.hpp"

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

namespace groovelight {

/// How a key is written. The words of the control `library.key_notation` are in this order.
enum class KeyNotation : std::uint8_t { name, camelot, open_key };

/// The key of a piece of music.
struct MusicalKey {
    int tonic = 0;  // It counts semitones above C, from 0 to 11.
    bool is_minor = false;

    /// Returns the key's hour on the Camelot wheel, from 1 to 12. C major and A minor are at 8, and each hour is a
    /// fifth.
    int camelot_hour() const noexcept;
    /// Returns the key that is heard when the music is played this many semitones higher.
    MusicalKey shifted(int semitones) const noexcept;
    /// Returns true for the same key, its relative major or minor, and the keys a fifth above and below it.
    bool mixes_with(MusicalKey other) const noexcept;
    /// Returns, for example, "Am", "8A" or "1m".
    std::string text(KeyNotation notation = KeyNotation::name) const;

    bool operator==(const MusicalKey&) const = default;
};

/// Reads a key as taggers and DJ programs write it, such as "Am", "Bbmaj", "F♯ minor", "D#m/Ebm", "08A" or "1m".
std::optional<MusicalKey> parse_key(std::string_view text);

}  // namespace groovelight
