#include "io/audio/callback_meter.hpp"

#include <algorithm>
#include <cmath>

namespace groovelight {

void CallbackMeter::record(double busy_s, double block_s, bool xrun) noexcept {
    constexpr auto relaxed = std::memory_order_relaxed;
    constexpr double averaging_s = 0.5;  // The load is averaged over about this long.
    const double busy_us = busy_s * 1e6;
    const auto bin = static_cast<std::size_t>(std::log2(std::max(busy_us, 1.0)) * bins_per_octave);
    bins_[std::min(bin, bins_.size() - 1)].fetch_add(1, relaxed);
    if (xrun) xruns_.fetch_add(1, relaxed);
    block_us_.store(block_s * 1e6, relaxed);
    max_us_.store(std::max(max_us_.load(relaxed), busy_us), relaxed);
    load_.store(std::lerp(load_.load(relaxed), busy_s / block_s, std::min(block_s / averaging_s, 1.0)), relaxed);
}

CallbackStats CallbackMeter::read() const noexcept {
    CallbackStats stats{.xruns = xruns_, .block_us = block_us_, .max_us = max_us_, .load = load_};
    for (const auto& bin : bins_) stats.callbacks += bin.load(std::memory_order_relaxed);
    const auto percentile_us = [&](double share) {
        std::uint64_t count = 0;
        std::size_t bin = 0;
        while (bin < bins_.size() && static_cast<double>(count) < share * static_cast<double>(stats.callbacks)) {
            count += bins_[bin].load(std::memory_order_relaxed);
            ++bin;
        }
        return std::min(std::exp2(static_cast<double>(bin) / bins_per_octave), stats.max_us);
    };
    stats.p50_us = percentile_us(0.5);
    stats.p99_us = percentile_us(0.99);
    return stats;
}

}  // namespace groovelight
