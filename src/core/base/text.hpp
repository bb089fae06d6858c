#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace groovelight {

/// UTF-8 with LF line ends, from UTF-8 or UTF-16 (with or without a byte-order mark) or Windows-1252.
std::string decode_text(std::string_view bytes);
/// Valid UTF-8 on one line with no control characters, so a tag or file name cannot drive a terminal.
std::string printable(std::string_view text);
/// `printable`, shortened and quoted, for a message.
std::string in_quotes(std::string_view text);

std::string lower_case(std::string_view text);
/// Also trims no-break spaces, which come with text pasted from the web.
std::string_view trim(std::string_view text);
std::vector<std::string> split_words(std::string_view text);
std::vector<std::string_view> split_lines(std::string_view text);

/// A finite number with a decimal point, whatever the locale.
std::optional<double> parse_number(std::string_view text);
/// Reads "B0 22 41". Throws Error.
std::vector<std::uint8_t> parse_hex_bytes(std::string_view text);
/// "; write 1.5" when `text` is 1,5. Otherwise empty.
std::string number_hint(std::string_view text);
/// "; did you mean ...?" when one of `known` is close to `word`. Otherwise empty.
std::string suggestion(std::string_view word, const std::vector<std::string>& known);

}  // namespace groovelight
