#include "core/base/text.hpp"

#include "core/base/error.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <charconv>
#include <cmath>
#include <numeric>

namespace groovelight {
namespace {

constexpr char32_t replacement = 0xFFFD;  // Unicode shows this in place of what cannot be decoded.
constexpr char32_t highest_code = 0x10FFFF;
constexpr std::string_view no_break_space = "\u00A0";
constexpr std::string_view byte_order_mark = "\uFEFF";

// UTF-16 writes a code above 0xFFFF as a high and then a low surrogate, and neither is a character by itself.
bool is_high_surrogate(char32_t code) { return code >= 0xD800 && code < 0xDC00; }
bool is_low_surrogate(char32_t code) { return code >= 0xDC00 && code < 0xE000; }
bool is_surrogate(char32_t code) { return is_high_surrogate(code) || is_low_surrogate(code); }

/// Returns how many bytes follow the first when UTF-8 writes a code. Each of them holds six bits.
std::size_t tail_bytes_of(char32_t code) {
    if (code < 0x80) return 0;
    if (code < 0x800) return 1;
    return code < 0x10000 ? 2 : 3;
}

void append_utf8(std::string& out, char32_t code) {
    if (code < 0x80) {
        out += static_cast<char>(code);
        return;
    }
    const auto tail = static_cast<int>(tail_bytes_of(code));
    out += static_cast<char>((0xFF80U >> tail) | (code >> (6 * tail)));
    for (int n = tail - 1; n >= 0; --n) out += static_cast<char>(0x80U | ((code >> (6 * n)) & 0x3FU));
}

/// Takes one character off the front, or one byte if that is not UTF-8.
std::optional<char32_t> take_utf8(std::string_view& text) {
    const auto lead = static_cast<unsigned char>(text[0]);
    text.remove_prefix(1);
    if (lead < 0x80) return lead;
    std::size_t tail = 1;
    if (lead >= 0xE0) tail = 2;
    if (lead >= 0xF0) tail = 3;
    if (lead < 0xC2 || lead > 0xF4 || text.size() < tail) return std::nullopt;
    char32_t code = lead & (0x3FU >> tail);
    for (std::size_t n = 0; n < tail; ++n) {
        const auto byte = static_cast<unsigned char>(text[n]);
        if ((byte & 0xC0U) != 0x80) return std::nullopt;
        code = (code << 6U) | (byte & 0x3FU);
    }
    const bool overlong = tail > tail_bytes_of(code);
    if (overlong || code > highest_code || is_surrogate(code)) return std::nullopt;
    text.remove_prefix(tail);
    return code;
}

std::string from_utf8_or_1252(std::string_view bytes) {
    // Windows-1252 differs from Unicode only in these 32 characters.
    constexpr std::u16string_view row_0x80 = u"€\uFFFD‚ƒ„…†‡ˆ‰Š‹Œ\uFFFDŽ\uFFFD\uFFFD‘’“”•–—˜™š›œ\uFFFDžŸ";
    std::string out;
    while (!bytes.empty()) {
        const auto byte = static_cast<unsigned char>(bytes[0]);
        const char32_t as_1252 = byte >= 0x80 && byte < 0xA0 ? char32_t{row_0x80[byte - 0x80U]} : char32_t{byte};
        append_utf8(out, take_utf8(bytes).value_or(as_1252));
    }
    return out;
}

std::string from_utf16(std::string_view bytes, bool big_endian) {
    const auto unit = [&](std::size_t at) -> char32_t {
        const auto first = static_cast<unsigned char>(bytes[at]);
        const auto second = static_cast<unsigned char>(bytes[at + 1]);
        return big_endian ? first * 256U + second : second * 256U + first;
    };
    std::string out;
    for (std::size_t at = 0; at + 1 < bytes.size(); at += 2) {
        char32_t code = unit(at);
        if (is_high_surrogate(code) && at + 3 < bytes.size() && is_low_surrogate(unit(at + 2))) {
            at += 2;
            code = 0x10000 + ((code & 0x3FFU) << 10U) + (unit(at) & 0x3FFU);
        }
        append_utf8(out, is_surrogate(code) ? replacement : code);
    }
    return out;
}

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
    const bool two_bytes = bytes.size() >= 2;
    const bool little = bytes.starts_with("\xFF\xFE") || (two_bytes && bytes[0] != 0 && bytes[1] == 0);
    const bool big = bytes.starts_with("\xFE\xFF") || (two_bytes && bytes[0] == 0 && bytes[1] != 0);
    std::string text = little || big ? from_utf16(bytes, big) : from_utf8_or_1252(bytes);
    if (text.starts_with(byte_order_mark)) text.erase(0, byte_order_mark.size());

    std::string out;
    for (std::size_t n = 0; n < text.size(); ++n)
        if (text[n] != '\r') out += text[n];
        else if (text[n + 1] != '\n') out += '\n';
    return out;
}

std::string printable(std::string_view text) {
    std::string out;
    while (!text.empty()) {
        const char32_t code = take_utf8(text).value_or(replacement);
        const bool is_control = code < 0x20 || (code >= 0x7F && code < 0xA0);
        const bool breaks_or_reverses_line = code >= 0x2028 && code <= 0x202E;
        append_utf8(out, is_control || breaks_or_reverses_line ? U' ' : code);
    }
    return out;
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

std::string_view trim(std::string_view text) {
    while (const std::size_t blank = leading_blank_bytes(text)) text.remove_prefix(blank);
    while (!text.empty()) {
        if (text.ends_with(no_break_space)) text.remove_suffix(no_break_space.size());
        else if (leading_blank_bytes(text.substr(text.size() - 1)) > 0) text.remove_suffix(1);
        else break;
    }
    return text;
}

std::vector<std::string> split_words(std::string_view text) {
    std::vector<std::string> words;
    text = trim(text);
    while (!text.empty()) {
        std::size_t length = 0;
        while (length < text.size() && leading_blank_bytes(text.substr(length)) == 0) ++length;
        words.emplace_back(text.substr(0, length));
        text = trim(text.substr(length));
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
