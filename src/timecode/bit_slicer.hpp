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
    static constexpr int most_bits = 64;

    /// Takes the next cycle's height.
    void push(float height, bool clipped) noexcept;
    /// Starts a new run of bits. Call it when the record turns round, or cycles were missed.
    void restart() noexcept { count_ = 0; }

    /// Returns the bits that have been read, with the newest lowest.
    std::uint64_t bits() const noexcept { return bits_; }
    /// Returns a 1 for each of those bits whose cycle was flattened by clipping.
    std::uint64_t clipped() const noexcept { return clipped_; }
    /// Returns how many bits in a row have been read, up to `most_bits`.
    int count() const noexcept { return count_; }
    /// Returns the mean square distance of recent heights from those of their bits.
    float blur() const noexcept { return blur_; }

private:
    struct Reading {
        std::uint64_t bits = 0;  // They run up to the last cycle.
        float middle = 0;        // It lies between a tall cycle's height and a short one's.
        float misfit = 0;        // It counts only what is beyond that of the best reading.
    };

    /// The index is the last cycle's bit, times two, plus the bit of the cycle to come.
    std::array<Reading, 4> readings_{};
    std::uint64_t bits_ = 0;
    std::uint64_t clipped_ = 0;
    int count_ = 0;
    float blur_ = 0;
};

}  // namespace groovelight
