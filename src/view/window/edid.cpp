#include "view/window/edid.hpp"

#include "core/base/text.hpp"

#include <algorithm>
#include <array>

namespace groovelight {

std::string monitor_name_in(std::span<const std::uint8_t> edid) {
    // The first block has four descriptors. The name's has this heading, and then text that a line feed may end.
    constexpr std::array<std::size_t, 4> descriptor_offsets{54, 72, 90, 108};
    constexpr std::size_t descriptor_bytes = 18;
    constexpr std::array<std::uint8_t, 5> name_heading{0, 0, 0, 0xFC, 0};
    for (const std::size_t offset : descriptor_offsets) {
        if (offset + descriptor_bytes > edid.size()) break;
        const auto descriptor = edid.subspan(offset, descriptor_bytes);
        if (!std::equal(name_heading.begin(), name_heading.end(), descriptor.begin())) continue;
        const auto text = descriptor.subspan(name_heading.size());
        const auto end = std::find_if(text.begin(), text.end(), [](std::uint8_t byte) { return byte < ' '; });
        return printable(trim(std::string(text.begin(), end)));
    }
    return {};
}

}  // namespace groovelight
