#include "core/track/tempo_range.hpp"

#include <algorithm>
#include <cmath>

namespace groovelight {
namespace {

/// A tempo may lie this many octaves outside the range, which is 0.3 %, so that 69.99 is not doubled by a range
/// from 70.
constexpr double range_margin_octaves = 0.004;

}  // namespace

double TempoRange::scale_for(double bpm, double likely_scale) const noexcept {
    if (!(bpm > 0)) return 1;
    const double slow_octaves = std::log2(std::min(slowest_bpm, fastest_bpm) / bpm);
    const double fast_octaves = std::log2(std::max(slowest_bpm, fastest_bpm) / bpm);
    const double fewest = std::ceil(slow_octaves - range_margin_octaves);
    const double most = std::floor(fast_octaves + range_margin_octaves);
    if (fewest > most) return std::exp2(std::round((slow_octaves + fast_octaves) / 2));
    return std::exp2(std::clamp(std::log2(likely_scale), fewest, most));
}

}  // namespace groovelight
