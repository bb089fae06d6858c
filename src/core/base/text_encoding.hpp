#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

namespace groovelight {

/// Unicode shows this in place of what cannot be decoded.
inline constexpr char32_t replacement_character = 0xFFFD;

void append_utf8(std::string& out, char32_t code);
/// Takes one character off the front, or one byte if that is not UTF-8.
std::optional<char32_t> take_utf8(std::string_view& text);

/// In the first of these, any byte that is not part of UTF-8 is read as Windows-1252.
enum class Encoding : std::uint8_t { utf8_or_1252, utf16_little, utf16_big };

struct EncodedText {
    Encoding encoding = Encoding::utf8_or_1252;
    std::string_view bytes;  // They do not include the byte-order mark.
};

/// Tells the encoding from the first bytes of a text, with or without a byte-order mark.
EncodedText encoded_text(std::string_view bytes);
/// Converts to UTF-8 with LF line ends.
std::string to_utf8(std::string_view bytes, Encoding encoding);
/// Returns how many of the bytes are whole lines, which can be converted without seeing what follows.
std::size_t whole_lines_bytes(std::string_view bytes, Encoding encoding);

}  // namespace groovelight
