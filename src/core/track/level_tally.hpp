#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <numeric>

namespace groovelight {

/// Counts how often each level of a byte has occurred, so that percentiles cost the same for a track of any length.
class LevelTally {
public:
    void add(std::uint8_t level) { ++counts_[level]; }

    std::int64_t count_below(std::uint8_t level) const {
        return std::accumulate(counts_.begin(), counts_.begin() + level, std::int64_t{0});
    }

    /// Returns the level that `share` of the levels do not exceed, leaving out the `skipped` lowest. It is 0 if there
    /// are none.
    std::uint8_t percentile(double share, std::int64_t skipped = 0) const {
        const std::int64_t total = std::accumulate(counts_.begin(), counts_.end(), std::int64_t{0});
        const double wanted = static_cast<double>(skipped) + share * static_cast<double>(total - skipped);
        std::size_t level = 0;
        for (std::int64_t seen = counts_[0]; static_cast<double>(seen) < wanted; seen += counts_[level]) ++level;
        return static_cast<std::uint8_t>(level);
    }

private:
    std::array<std::int32_t, 256> counts_{};
};

}  // namespace groovelight
