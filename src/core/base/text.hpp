#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace groovelight {

/// Converts UTF-8 or UTF-16 (with or without a byte-order mark) or Windows-1252 to UTF-8 with LF line ends.
std::string decode_text(std::string_view bytes);
/// Returns valid UTF-8 on one line with no control characters, so that a tag or file name cannot drive a terminal.
std::string printable(std::string_view text);
/// Returns as many whole characters of valid UTF-8 as fit in that many bytes.
std::string first_letters(std::string_view text, std::size_t most_bytes);
/// Makes a title or a name from another program's UTF-8 or Windows-1252: printable, trimmed, and no longer than that.
std::string tidy_name(std::string_view bytes, std::size_t most_bytes = 1000);
/// Makes text printable, shortens it and quotes it, for a message.
std::string in_quotes(std::string_view text);

// These two change only the letters A to Z.
std::string lower_case(std::string_view text);
std::string upper_case(std::string_view text);
/// Removes blanks from both ends. They include no-break spaces, which come with text pasted from the web.
std::string_view trim(std::string_view text);
/// Returns the text up to its first blank.
std::string_view first_word(std::string_view text);
std::vector<std::string> split_words(std::string_view text);
std::vector<std::string_view> split_lines(std::string_view text);

/// Reads a finite number with a decimal point, whatever the locale.
std::optional<double> parse_number(std::string_view text);
/// Reads bytes written as "B0 22 41". Throws Error for anything else.
std::vector<std::uint8_t> parse_hex_bytes(std::string_view text);
/// Returns "; write 1.5" when `text` is 1,5, and nothing when a decimal comma is not the trouble.
std::string number_hint(std::string_view text);
/// Returns "; did you mean ...?" when one of `known` is close to `word`, and otherwise nothing.
std::string suggestion(std::string_view word, const std::vector<std::string>& known);

}  // namespace groovelight
