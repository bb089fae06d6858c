#pragma once

#include <array>
#include <cstdint>

namespace groovelight {

/// Tells tall cycles from short ones, while their common level drifts. Heights are natural logarithms.
///
/// A cycle's height takes something from both its neighbours, and the level can move as far as a bit does, so no
/// threshold will do. It keeps the likeliest reading for each value of the last two bits, each with its own idea of
/// the level (Viterbi's algorithm). A later cycle can therefore revise the last few bits.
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
    struct Reading {
        std::uint64_t bits = 0;  // up to the last cycle
        float middle = 0;        // between a tall cycle's height and a short one's
        float misfit = 0;        // beyond that of the best reading
    };

    /// Indexed by the last cycle's bit, times two, plus the bit of the cycle to come.
    std::array<Reading, 4> readings_{};
    std::uint64_t bits_ = 0;
    std::uint64_t clipped_ = 0;
    int count_ = 0;
    float blur_ = 0;
};

}  // namespace groovelight
