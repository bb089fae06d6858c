#include "media/tag_places.hpp"

#include "core/base/byte_view.hpp"
#include "core/base/files.hpp"
#include "core/base/text.hpp"
#include "core/platform/c_file.hpp"

#include <algorithm>
#include <array>
#include <string>

namespace groovelight {
namespace {

constexpr std::size_t most_listed_tags = 16;
constexpr std::int64_t id3v2_header_bytes = 10;

/// Returns the length of an ID3v2 tag with its header and footer, either of which is given.
std::int64_t id3v2_length(ByteView header) {
    constexpr std::size_t flags_at = 5;
    constexpr std::size_t length_at = 6;
    const bool has_footer = header.bytes().starts_with("3DI") || (header.byte(flags_at) & 0x10U) != 0;
    return header.big(length_at, 4, 7) + (has_footer ? 2 : 1) * id3v2_header_bytes;
}

/// The part of a file that comes before `end`.
struct FileEnd {
    std::FILE* file = nullptr;
    std::int64_t end = 0;

    /// Returns its last bytes, or nothing if it has fewer.
    std::string last(std::int64_t count) const {
        const std::string bytes = count > end ? "" : read_at(file, end - count, static_cast<std::size_t>(count));
        return std::ssize(bytes) == count ? bytes : "";
    }
};

// Each of these returns the length of the tag of its kind that the part ends with, or 0 if there is none.

std::int64_t id3v1_bytes(const FileEnd& part) {
    constexpr std::int64_t tag_bytes = 128;
    constexpr std::int64_t extension_bytes = 227;
    if (!part.last(tag_bytes).starts_with("TAG")) return 0;
    return part.last(extension_bytes + tag_bytes).starts_with("TAG+") ? extension_bytes + tag_bytes : tag_bytes;
}

/// An appended ID3v2 tag ends in a copy of its header.
std::int64_t id3v2_bytes(const FileEnd& part) {
    const std::string footer = part.last(id3v2_header_bytes);
    return footer.starts_with("3DI") ? id3v2_length(ByteView(footer)) : 0;
}

/// The footer gives the tag's length with itself but without the header, and has a flag for whether there is one.
std::int64_t ape_bytes(const FileEnd& part) {
    constexpr std::int64_t footer_bytes = 32;
    constexpr std::size_t length_at = 12;
    constexpr std::size_t header_flag_at = 23;
    const std::string footer = part.last(footer_bytes);
    if (!footer.starts_with("APETAGEX")) return 0;
    const std::int64_t length = ByteView(footer).little(length_at, 4);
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

std::optional<TagPlace> last_tag(const FileEnd& part) {
    using Measure = std::pair<TagKind, std::int64_t (*)(const FileEnd&)>;
    // ID3v1 comes last, because its three letters can also stand in the middle of another tag.
    constexpr auto measures = std::to_array<Measure>({{TagKind::ape, ape_bytes},
                                                      {TagKind::id3v2, id3v2_bytes},
                                                      {TagKind::lyrics3, lyrics3v2_bytes},
                                                      {TagKind::lyrics3, lyrics3v1_bytes},
                                                      {TagKind::id3v1, id3v1_bytes}});
    for (const auto& [kind, bytes_of] : measures)
        if (const std::int64_t bytes = bytes_of(part); bytes > 0 && bytes < part.end)
            return TagPlace{.kind = kind, .start = part.end - bytes, .end = part.end};
    return std::nullopt;
}

}  // namespace

OuterTags leading_tags(std::FILE* file) {
    OuterTags tags;
    for (;;) {
        const std::int64_t start = tags.inner_edge;
        const std::string header = read_at(file, start, id3v2_header_bytes);
        if (std::ssize(header) < id3v2_header_bytes || !header.starts_with("ID3")) return tags;
        tags.inner_edge += id3v2_length(ByteView(header));
        if (tags.places.size() < most_listed_tags) tags.places.push_back({.start = start, .end = tags.inner_edge});
    }
}

OuterTags trailing_tags(std::FILE* file) {
    OuterTags tags{.inner_edge = seek_in_file(file, 0, SEEK_END)};
    while (const std::optional<TagPlace> place = last_tag({.file = file, .end = tags.inner_edge})) {
        tags.inner_edge = place->start;
        if (tags.places.size() < most_listed_tags) tags.places.push_back(*place);
    }
    return tags;
}

}  // namespace groovelight
