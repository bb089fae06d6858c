#include "timecode/formats.hpp"

#include <algorithm>
#include <cstddef>

namespace groovelight {
namespace {

bool is_landmark(std::uint32_t state) { return (state & 0xFFU) == 0; }

}  // namespace

Code::Code(const TimecodeFormat& format) : format_(&format), words_(static_cast<std::size_t>(format.cycles / 64 + 2)) {
    std::uint32_t state = format.seed;
    // The list goes on to the first landmark past the end, so that the record's last states can be looked up too.
    for (std::size_t cycle = 0; landmarks_.empty() || landmarks_.back().second < format.cycles; ++cycle) {
        if (cycle / 64 < words_.size())
            words_[cycle / 64] |= std::uint64_t{state >> static_cast<unsigned>(format.bits - 1)} << cycle % 64;
        if (is_landmark(state)) landmarks_.emplace_back(state, cycle);
        state = format.next(state);
    }
    std::sort(landmarks_.begin(), landmarks_.end());
}

const std::vector<Code>& Code::all() {
    static const std::vector<Code> codes(timecode_formats.begin(), timecode_formats.end());
    return codes;
}

std::uint64_t Code::bits_from(std::int64_t first_cycle) const noexcept {
    if (first_cycle <= -64 || first_cycle >= format_->cycles) return 0;
    if (first_cycle < 0) return words_[0] << static_cast<unsigned>(-first_cycle);
    const auto word = static_cast<std::size_t>(first_cycle / 64);
    const auto shift = static_cast<unsigned>(first_cycle % 64);
    return words_[word] >> shift | (words_[word + 1] << 1U) << (63 - shift);
}

std::optional<std::int64_t> Code::cycle_of(std::uint32_t state) const noexcept {
    constexpr std::int64_t most_steps = 20'000;  // This is several times the longest gap between landmarks.
    std::int64_t steps = 0;
    while (!is_landmark(state) && steps < most_steps) {
        state = format_->next(state);
        ++steps;
    }
    const auto found = std::lower_bound(landmarks_.begin(), landmarks_.end(), std::pair{state, 0});
    if (found == landmarks_.end() || found->first != state || found->second < steps) return std::nullopt;
    return found->second - steps;
}

}  // namespace groovelight
