#pragma once

#include <cstdint>

namespace groovelight {

/// Tells tall cycles from short ones, while their common level drifts. Heights are natural logarithms.
class BitSlicer {
public:
    void push(float height, bool clipped) noexcept;
    /// Call when the record turns round, or cycles were missed.
    void restart() noexcept { count_ = 0; }

    /// The newest is lowest.
    std::uint64_t bits() const noexcept { return bits_; }
    /// Likewise, with 1 for each that was flattened by clipping.
    std::uint64_t clipped() const noexcept { return clipped_; }
    /// How many in a row have been read, up to 64.
    int count() const noexcept { return count_; }
    /// The mean square distance of recent heights from those of their bits.
    float blur() const noexcept { return blur_; }

private:
    std::uint64_t bits_ = 0;
    std::uint64_t clipped_ = 0;
    int count_ = 0;
    float middle_ = 0;
    float last_height_ = 0;
    float blur_ = 0;
};

}  // namespace groovelight
