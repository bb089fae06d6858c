#include "timecode/bit_slicer.hpp"

#include <algorithm>
#include <cmath>
#include <cstddef>

namespace groovelight {
namespace {

// A short cycle is three quarters of a tall one. A cycle's mean height takes a share from each neighbour's bit.
constexpr float half_depth = 0.144F;
constexpr float neighbour_share = 0.12F;
constexpr float neighbour_step = 2 * half_depth * neighbour_share;
constexpr float own_step = 2 * half_depth - 2 * neighbour_step;

// The level takes a share of each error. What lies beyond the largest says at once that the level has moved.
constexpr float level_share = 0.4F;
constexpr float largest_level_error = 0.15F;
/// Beyond this an error's cost grows only in proportion, so that one click cannot outweigh many good cycles.
constexpr float largest_usual_error = 0.1F;
/// The blur is a mean over this many cycles.
constexpr float blur_cycles = 32;

float misfit_of(float error) { return std::abs(error) * std::min(std::abs(error), largest_usual_error); }

}  // namespace

void BitSlicer::push(float height, bool clipped) noexcept {
    const bool is_first = count_ == 0;
    if (is_first) readings_.fill({.middle = height});
    const float share = std::max(level_share, 1 / static_cast<float>(count_ + 1));
    std::array<Reading, 4> next;
    std::size_t best = 0;
    for (std::size_t state = 0; state < next.size(); ++state) {
        const std::size_t bit = state / 2;
        const std::size_t next_bit = state % 2;
        const Reading& after_short = readings_[bit];
        const Reading& after_tall = readings_[2 + bit];
        const float middle =
            height + half_depth - own_step * static_cast<float>(bit) - neighbour_step * static_cast<float>(next_bit);
        const std::array errors{middle - after_short.middle, middle - neighbour_step - after_tall.middle};
        const std::array misfits{after_short.misfit + misfit_of(errors[0]), after_tall.misfit + misfit_of(errors[1])};
        const std::size_t last_bit = misfits[1] < misfits[0] ? 1 : 0;
        const Reading& from = readings_[2 * last_bit + bit];
        const float error = errors[last_bit];
        const float held_back = (1 - share) * std::clamp(error, -largest_level_error, largest_level_error);
        // The first height only sets each reading's level, and so favours none of them.
        next[state] = {.bits = from.bits << 1U | bit,
                       .middle = from.middle + error - held_back,
                       .misfit = is_first ? 0 : misfits[last_bit]};
        if (next[state].misfit < next[best].misfit) best = state;
    }
    const float misfit = next[best].misfit;
    for (Reading& reading : next) reading.misfit -= misfit;
    readings_ = next;
    bits_ = next[best].bits;
    clipped_ = clipped_ << 1U | (clipped ? 1U : 0U);
    if (count_ >= 2) blur_ += (std::min(misfit, half_depth * half_depth) - blur_) / blur_cycles;
    count_ = std::min(count_ + 1, most_bits);
}

}  // namespace groovelight
