#pragma once

#include <atomic>

namespace groovelight {

/// Smooths a driver's readings of a delay, which jump by a block or so. The audio thread records, and any may read.
class LatencyMeter {
public:
    /// Takes the reading for a block that lasts `block_s`. A driver that has none gives zero or nonsense, and that is
    /// passed over.
    void record(double reading_s, double block_s) noexcept {
        const bool is_plausible = reading_s > 0 && reading_s < longest_plausible_s;
        if (!is_plausible) return;
        // The first readings are averaged evenly, so that the very first, of a buffer still filling, soon counts
        // little.
        span_s_ = span_s_ < smoothing_s ? span_s_ + block_s : span_s_;
        const double before_s = smoothed_s_.load(std::memory_order_relaxed);
        smoothed_s_.store(before_s + (reading_s - before_s) * block_s / span_s_, std::memory_order_relaxed);
    }

    /// Returns `estimate_s` until there has been a reading.
    double seconds_or(double estimate_s) const noexcept {
        const double smoothed_s = smoothed_s_.load(std::memory_order_relaxed);
        return smoothed_s > 0 ? smoothed_s : estimate_s;
    }

private:
    static constexpr double smoothing_s = 0.5;
    static constexpr double longest_plausible_s = 5;  // A speaker on a network may be two seconds late.
    double span_s_ = 0;
    std::atomic<double> smoothed_s_ = 0;
};

}  // namespace groovelight
