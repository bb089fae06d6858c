#include "media/trailing_tags.hpp"

#include "core/base/text.hpp"
#include "core/platform/c_file.hpp"

#include <algorithm>
#include <string>

namespace groovelight {
namespace {

/// The part of a file that comes before `end`.
struct FileEnd {
    std::FILE* file = nullptr;
    std::int64_t end = 0;

    /// Returns its last bytes, or nothing if it has fewer.
    std::string last(std::int64_t count) const {
        if (count > end || seek_in_file(file, end - count, SEEK_SET) < 0) return "";
        std::string bytes(static_cast<std::size_t>(count), '\0');
        return std::fread(bytes.data(), 1, bytes.size(), file) == bytes.size() ? bytes : "";
    }
};

// Each of these returns the length of the tag of its kind that the part ends with, or 0 if there is none.

std::int64_t id3v1_bytes(const FileEnd& part) {
    constexpr std::int64_t tag_bytes = 128;
    constexpr std::int64_t extension_bytes = 227;
    if (!part.last(tag_bytes).starts_with("TAG")) return 0;
    return part.last(extension_bytes + tag_bytes).starts_with("TAG+") ? extension_bytes + tag_bytes : tag_bytes;
}

/// An appended ID3v2 tag ends in a copy of its header, whose last four bytes give the length, seven bits in each.
std::int64_t id3v2_bytes(const FileEnd& part) {
    constexpr std::int64_t header_bytes = 10;
    const std::string footer = part.last(header_bytes);
    if (!footer.starts_with("3DI")) return 0;
    std::int64_t length = 0;
    for (const char byte : footer.substr(footer.size() - 4)) length = length * 128 + (byte & 0x7F);
    return length + 2 * header_bytes;
}

/// The footer gives the tag's length with itself but without the header, and has a flag for whether there is one.
std::int64_t ape_bytes(const FileEnd& part) {
    constexpr std::int64_t footer_bytes = 32;
    constexpr std::size_t length_at = 12;
    constexpr std::size_t header_flag_at = 23;
    const std::string footer = part.last(footer_bytes);
    if (!footer.starts_with("APETAGEX")) return 0;
    std::int64_t length = 0;
    for (std::size_t n = 4; n > 0; --n) length = length * 256 + static_cast<unsigned char>(footer[length_at + n - 1]);
    const bool has_header = (footer[header_flag_at] & 0x80) != 0;
    return length + (has_header ? footer_bytes : 0);
}

/// Version 2 ends in its length as six digits, and a word.
std::int64_t lyrics3v2_bytes(const FileEnd& part) {
    constexpr std::string_view last_word = "LYRICS200";
    constexpr std::size_t digits = 6;
    const std::string footer = part.last(digits + last_word.size());
    if (!footer.ends_with(last_word)) return 0;
    const std::optional<double> length = parse_number(footer.substr(0, digits));
    constexpr double longest_bytes = 999'999;
    if (!length || *length < 0 || *length > longest_bytes) return 0;
    return static_cast<std::int64_t>(*length) + std::ssize(footer);
}

/// Version 1 gives no length, so its first word is searched for.
std::int64_t lyrics3v1_bytes(const FileEnd& part) {
    constexpr std::string_view last_word = "LYRICSEND";
    constexpr std::int64_t longest_bytes = 5120;
    if (part.last(last_word.size()) != last_word) return 0;
    const std::string bytes = part.last(std::min(longest_bytes, part.end));
    const std::size_t start = bytes.rfind("LYRICSBEGIN");
    return start == std::string::npos ? 0 : static_cast<std::int64_t>(bytes.size() - start);
}

std::int64_t last_tag_bytes(const FileEnd& part) {
    // ID3v1 comes last, because its three letters can also stand in the middle of another tag.
    for (const auto bytes_of : {ape_bytes, id3v2_bytes, lyrics3v2_bytes, lyrics3v1_bytes, id3v1_bytes})
        if (const std::int64_t bytes = bytes_of(part); bytes > 0 && bytes < part.end) return bytes;
    return 0;
}

}  // namespace

std::int64_t length_without_trailing_tags(std::FILE* file) {
    FileEnd part{.file = file, .end = seek_in_file(file, 0, SEEK_END)};
    while (const std::int64_t bytes = last_tag_bytes(part)) part.end -= bytes;
    seek_in_file(file, 0, SEEK_SET);
    return part.end;
}

}  // namespace groovelight
