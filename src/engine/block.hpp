#pragma once

#include <array>
#include <span>

#include "core/base/units.hpp"

namespace groovelight {

/// One call's worth of audio.
struct Block {
    std::span<StereoFrame> main;
    std::span<StereoFrame> second{};  // These are outputs 3-4. It is empty if there are none.
    /// Live input stamped with this wall-clock time belongs to the first frame.
    double wall_s = 0;
    std::array<std::span<const StereoFrame>, input_pair_count> inputs{};  // Each is as long as `main`, or empty.

    Block part(std::size_t first, std::size_t count) const noexcept {
        const auto slice = [&](auto frames) { return frames.empty() ? frames : frames.subspan(first, count); };
        return {.main = slice(main),
                .second = slice(second),
                .wall_s = wall_s,
                .inputs = {slice(inputs[0]), slice(inputs[1]), slice(inputs[2]), slice(inputs[3])}};
    }
};

}  // namespace groovelight
