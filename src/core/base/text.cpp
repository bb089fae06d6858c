#include "core/base/text.hpp"

#include "core/base/error.hpp"
#include "core/base/text_encoding.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <charconv>
#include <cmath>
#include <numeric>

namespace groovelight {
namespace {

constexpr std::string_view no_break_space = "\u00A0";

/// Counts the letters that must be added, removed or changed to make one word the other.
std::size_t edit_distance(std::string_view a, std::string_view b) {
    std::vector<std::size_t> row(b.size() + 1);
    std::iota(row.begin(), row.end(), 0);
    for (const char letter : a) {
        std::size_t diagonal = row[0];
        ++row[0];
        for (std::size_t j = 1; j <= b.size(); ++j) {
            const std::size_t changed = diagonal + (letter == b[j - 1] ? 0 : 1);
            diagonal = row[j];
            row[j] = std::min({changed, row[j] + 1, row[j - 1] + 1});
        }
    }
    return row.back();
}

std::size_t leading_blank_bytes(std::string_view text) {
    if (text.starts_with(no_break_space)) return no_break_space.size();
    return text.starts_with(' ') || text.starts_with('\t') || text.starts_with('\n') ? 1 : 0;
}

}  // namespace

std::string decode_text(std::string_view bytes) {
    const EncodedText text = encoded_text(bytes);
    return to_utf8(text.bytes, text.encoding);
}

std::string printable(std::string_view text) {
    std::string out;
    while (!text.empty()) {
        const char32_t code = take_utf8(text).value_or(replacement_character);
        const bool is_control = code < 0x20 || (code >= 0x7F && code < 0xA0);
        const bool breaks_or_reverses_line = code >= 0x2028 && code <= 0x202E;
        append_utf8(out, is_control || breaks_or_reverses_line ? U' ' : code);
    }
    return out;
}

std::string first_letters(std::string_view text, std::size_t most_bytes) {
    std::size_t length = 0;
    for (std::string_view rest = text; !rest.empty();) {
        take_utf8(rest);
        if (text.size() - rest.size() > most_bytes) break;
        length = text.size() - rest.size();
    }
    return std::string(text.substr(0, length));
}

std::string tidy_name(std::string_view bytes, std::size_t most_bytes) {
    // The first cut only spares the work, and leaves room for the last character to be whole.
    constexpr std::size_t longest_character_bytes = 4;
    const std::string text = to_utf8(bytes.substr(0, most_bytes + longest_character_bytes), Encoding::utf8_or_1252);
    return std::string(trim(printable(first_letters(text, most_bytes))));
}

std::string in_quotes(std::string_view text) {
    constexpr std::size_t longest_bytes = 60;
    return '"' + printable(text.substr(0, longest_bytes)) + (text.size() > longest_bytes ? "...\"" : "\"");
}

std::string lower_case(std::string_view text) {
    std::string out(text);
    for (char& letter : out)
        if (letter >= 'A' && letter <= 'Z') letter = static_cast<char>(letter - 'A' + 'a');
    return out;
}

std::string upper_case(std::string_view text) {
    std::string upper(text);
    for (char& letter : upper)
        if (letter >= 'a' && letter <= 'z') letter = static_cast<char>(letter - 'a' + 'A');
    return upper;
}

std::string_view trim(std::string_view text) {
    while (const std::size_t blank = leading_blank_bytes(text)) text.remove_prefix(blank);
    while (!text.empty()) {
        if (text.ends_with(no_break_space)) text.remove_suffix(no_break_space.size());
        else if (leading_blank_bytes(text.substr(text.size() - 1)) > 0) text.remove_suffix(1);
        else break;
    }
    return text;
}

std::string_view first_word(std::string_view text) {
    std::size_t length = 0;
    while (length < text.size() && leading_blank_bytes(text.substr(length)) == 0) ++length;
    return text.substr(0, length);
}

std::vector<std::string> split_words(std::string_view text) {
    std::vector<std::string> words;
    text = trim(text);
    while (!text.empty()) {
        words.emplace_back(first_word(text));
        text = trim(text.substr(words.back().size()));
    }
    return words;
}

std::vector<std::string_view> split_lines(std::string_view text) {
    std::vector<std::string_view> lines;
    while (!text.empty()) {
        const std::size_t length = std::min(text.find('\n'), text.size());
        lines.push_back(text.substr(0, length));
        text.remove_prefix(std::min(length + 1, text.size()));
    }
    return lines;
}

std::optional<double> parse_number(std::string_view text) {
    if (text.starts_with('+') && !text.starts_with("+-")) text.remove_prefix(1);
    double number = 0;
    const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), number);
    if (error != std::errc{} || end != text.data() + text.size() || !std::isfinite(number)) return std::nullopt;
    return number;
}

std::string number_hint(std::string_view text) {
    std::string pointed(text);
    std::replace(pointed.begin(), pointed.end(), ',', '.');
    return pointed != text && parse_number(pointed) ? "; write " + pointed : "";
}

std::string suggestion(std::string_view word, const std::vector<std::string>& known) {
    constexpr std::size_t longest_word_bytes = 80;
    // A word may be wrong by this many letters, or by a third of its letters if that is more.
    constexpr std::size_t forgiven_letters = 2;
    if (word.empty() || word.size() > longest_word_bytes) return "";
    const std::string* best = nullptr;
    std::size_t best_distance = std::max(forgiven_letters, word.size() / 3) + 1;
    for (const std::string& candidate : known) {
        std::size_t distance = edit_distance(word, candidate);
        const bool is_part = word.size() > 2 && (candidate.ends_with(word) || word.starts_with(candidate));
        if (is_part) distance = std::min(distance, forgiven_letters);
        if (distance < best_distance && distance < word.size()) {
            best_distance = distance;
            best = &candidate;
        }
    }
    return best != nullptr ? "; did you mean " + *best + "?" : "";
}

std::vector<std::uint8_t> parse_hex_bytes(std::string_view text) {
    std::vector<std::uint8_t> bytes;
    for (const std::string& word : split_words(lower_case(text))) {
        const char* first = word.data() + (word.starts_with("0x") ? 2 : 0);
        std::uint8_t byte = 0;
        const auto [end, error] = std::from_chars(first, word.data() + word.size(), byte, 16);
        if (error != std::errc{} || end != word.data() + word.size())
            throw Error(fmt::format("{} is not a hex byte such as B0", in_quotes(word)));
        bytes.push_back(byte);
    }
    if (bytes.empty()) throw Error("hex bytes are needed, such as B0 22 41");
    return bytes;
}

}  // namespace groovelight
