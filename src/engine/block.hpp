#pragma once

#include <array>
#include <span>

#include "core/base/units.hpp"

namespace groovelight {

/// One call's worth of audio.
struct Block {
    std::span<StereoFrame> main;
    std::span<StereoFrame> second{};  // outputs 3-4; empty if there are none
    /// Live input stamped with this wall-clock time belongs to the first frame.
    double wall_s = 0;
    std::array<std::span<const StereoFrame>, input_pair_count> inputs{};  // each as long as `main`, or empty

    Block part(std::size_t first, std::size_t count) const noexcept {
        const auto cut = [&](auto frames) { return frames.empty() ? frames : frames.subspan(first, count); };
        return {cut(main), cut(second), wall_s, {cut(inputs[0]), cut(inputs[1]), cut(inputs[2]), cut(inputs[3])}};
    }
};

}  // namespace groovelight
