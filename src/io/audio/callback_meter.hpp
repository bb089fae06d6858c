#pragma once

#include <array>
#include <atomic>
#include <cstdint>

namespace groovelight {

struct CallbackStats {
    std::uint64_t callbacks = 0;
    std::uint64_t xruns = 0;
    double block_us = 0;
    double p50_us = 0;
    double p99_us = 0;
    double max_us = 0;
    double load = 0;  // This is the recent share of each block that was spent in the callback.
};

/// Measures how long callbacks take. The audio thread records, and any thread reads.
class CallbackMeter {
public:
    void record(double busy_s, double block_s, bool xrun) noexcept;
    CallbackStats read() const noexcept;

private:
    static constexpr std::size_t bins_per_octave = 64;  // A bin is then about 1 % wide.
    static constexpr std::size_t octaves = 20;          // They reach from 1 µs to 1 s.
    std::array<std::atomic<std::uint64_t>, octaves * bins_per_octave> bins_{};
    std::atomic<std::uint64_t> xruns_ = 0;
    std::atomic<double> block_us_ = 0;
    std::atomic<double> max_us_ = 0;
    std::atomic<double> load_ = 0;
};

}  // namespace groovelight
