#include "timecode/bit_slicer.hpp"

#include <algorithm>
#include <cmath>

namespace groovelight {
namespace {

// A short cycle is three quarters of a tall one. A cycle's mean height takes a little from each neighbour.
constexpr float half_depth = 0.144F;
constexpr float neighbour_share = 0.07F;

}  // namespace

void BitSlicer::push(float height, bool clipped) noexcept {
    const auto sign = [&](unsigned age) { return (bits_ >> age & 1U) != 0 ? half_depth : -half_depth; };
    if (count_ == 0) middle_ = height;
    // A height beyond both bits' says at once that the level has moved.
    const float reach = half_depth * 1.3F;
    middle_ += 0.95F * (height - std::clamp(height, middle_ - reach, middle_ + reach));
    bits_ = bits_ << 1U | (height - middle_ > neighbour_share * sign(0) ? 1U : 0U);
    clipped_ = clipped_ << 1U | (clipped ? 1U : 0U);

    // The cycle before now has both its neighbours, so its height can be checked.
    const float error =
        last_height_ - middle_ - (1 - 2 * neighbour_share) * sign(1) - neighbour_share * (sign(0) + sign(2));
    if (count_ >= 2) {
        middle_ += 0.24F * std::clamp(error, -half_depth, half_depth);
        blur_ += (std::min(error * error, half_depth * half_depth) - blur_) / 32;
    }
    last_height_ = height;
    count_ = std::min(count_ + 1, 64);
}

}  // namespace groovelight
