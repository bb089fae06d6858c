#pragma once

#include <array>
#include <cstddef>
#include <cstdint>

namespace groovelight {

/// Tracks how likely it is that the code lies at each quarter of a cycle around the place that is believed, or
/// elsewhere.
///
/// The code does not stay put against the count of cycles. The count can slip, and anything that shifts phase on the
/// way from the needle slides the code as the speed changes, by several cycles at a reversal. The evidence is the rise
/// in height from one cycle to the next, which needs no threshold and does not mind a drifting level.
class Alignment {
public:
    /// It looks this far to either side.
    static constexpr int reach_cycles = 8;

    /// What one cycle was like, and what the code would have it be.
    struct Evidence {
        std::size_t quarters_past;  // The cycle's centre lies from 0 to 3 quarters beyond a bit of the believed place.
        float rise;                 // The logarithm of the height has risen this much since the cycle before.
        bool clipped;
        /// Bit n is 1 for a tall cycle if the code lies `quarters_past + 4 * (n - reach_cycles)` quarters further on.
        std::uint64_t tall;
        std::uint64_t tall_before;
    };

    /// Starts sure of the place.
    void reset() noexcept;
    /// Makes each place likelier or less likely by how well its bits explain one cycle.
    void weigh(const Evidence& evidence) noexcept;
    /// Allows for the code's sliding in one more cycle, the `run_cycles`th since the record turned round.
    void slide(int run_cycles) noexcept;
    /// Allows for a reversal.
    void turn_round() noexcept;
    /// Allows for a count that may be this far out.
    void slip(double cycles) noexcept;
    /// Moves the believed place to a much likelier one, if there is one, and returns by how many quarters.
    int settle() noexcept;
    /// Returns the chance that the believed place is within four cycles of the truth, as of the last `settle`.
    float confidence() const noexcept { return confidence_; }

private:
    static constexpr std::size_t place_count = std::size_t{8} * reach_cycles;
    static constexpr std::size_t believed = place_count / 2;
    using Chances = std::array<float, place_count>;

    void scatter(float share) noexcept;
    void lose(float share) noexcept;

    Chances chances_{};
    float elsewhere_ = 1;  // The chances are in proportion, and do not always add up to 1.
    float confidence_ = 0;
    float rise_power_ = 0;  // This is the recent mean square of the rises.
};

}  // namespace groovelight
