#pragma once

#include <cstdint>
#include <cstdio>
#include <vector>

// Taggers put these tags before and after a file of any format, in any number and order.
namespace groovelight {

enum class TagKind : std::uint8_t { id3v2, ape, lyrics3, id3v1 };

struct TagPlace {
    TagKind kind = TagKind::id3v2;
    // These count bytes from the start of the file.
    std::int64_t start = 0;
    std::int64_t end = 0;
};

/// The tags at one end of a file.
struct OuterTags {
    /// The outermost comes first. Of a very long row, only the first few are listed.
    std::vector<TagPlace> places{};
    /// The file's own format starts or ends at this byte.
    std::int64_t inner_edge = 0;
};

// These leave the file at no particular place.
OuterTags leading_tags(std::FILE* file);
OuterTags trailing_tags(std::FILE* file);

}  // namespace groovelight
