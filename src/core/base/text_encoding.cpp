#include "core/base/text_encoding.hpp"

#include <algorithm>
#include <cstddef>

namespace groovelight {
namespace {

constexpr char32_t highest_code = 0x10FFFF;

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

std::string from_utf8_or_1252(std::string_view bytes) {
    // Windows-1252 differs from Unicode only in these 32 characters.
    constexpr std::u16string_view row_0x80 = u"€\uFFFD‚ƒ„…†‡ˆ‰Š‹Œ\uFFFDŽ\uFFFD\uFFFD‘’“”•–—˜™š›œ\uFFFDžŸ";
    if (std::all_of(bytes.begin(), bytes.end(), [](unsigned char byte) { return byte < 0x80; }))
        return std::string(bytes);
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
        append_utf8(out, is_surrogate(code) ? replacement_character : code);
    }
    return out;
}

}  // namespace

void append_utf8(std::string& out, char32_t code) {
    if (code < 0x80) {
        out += static_cast<char>(code);
        return;
    }
    const auto tail = static_cast<int>(tail_bytes_of(code));
    out += static_cast<char>((0xFF80U >> tail) | (code >> (6 * tail)));
    for (int n = tail - 1; n >= 0; --n) out += static_cast<char>(0x80U | ((code >> (6 * n)) & 0x3FU));
}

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

EncodedText encoded_text(std::string_view bytes) {
    constexpr std::string_view utf8_mark = "\uFEFF";
    if (bytes.starts_with(utf8_mark)) return {Encoding::utf8_or_1252, bytes.substr(utf8_mark.size())};
    if (bytes.starts_with("\xFF\xFE")) return {Encoding::utf16_little, bytes.substr(2)};
    if (bytes.starts_with("\xFE\xFF")) return {Encoding::utf16_big, bytes.substr(2)};
    if (bytes.size() < 2 || (bytes[0] == 0) == (bytes[1] == 0)) return {Encoding::utf8_or_1252, bytes};
    return {bytes[0] == 0 ? Encoding::utf16_big : Encoding::utf16_little, bytes};
}

std::string to_utf8(std::string_view bytes, Encoding encoding) {
    std::string text = encoding == Encoding::utf8_or_1252 ? from_utf8_or_1252(bytes)
                                                          : from_utf16(bytes, encoding == Encoding::utf16_big);
    if (text.find('\r') == std::string::npos) return text;
    std::string out;
    for (std::size_t n = 0; n < text.size(); ++n)
        if (text[n] != '\r') out += text[n];
        else if (text[n + 1] != '\n') out += '\n';
    return out;
}

std::size_t whole_lines_bytes(std::string_view bytes, Encoding encoding) {
    const std::size_t unit_bytes = encoding == Encoding::utf8_or_1252 ? 1 : 2;
    const auto is = [&](std::size_t unit, char letter) {
        const std::string_view code = bytes.substr(unit * unit_bytes, unit_bytes);
        if (encoding == Encoding::utf16_big) return code[0] == 0 && code[1] == letter;
        return code[0] == letter && (unit_bytes == 1 || code[1] == 0);
    };
    const std::size_t units = bytes.size() / unit_bytes;
    // A CR at the very end may be the first half of a CR LF.
    for (std::size_t end = units; end > 0; --end)
        if (is(end - 1, '\n') || (end < units && is(end - 1, '\r'))) return end * unit_bytes;
    return 0;
}

}  // namespace groovelight
