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
    double load = 0;  // the recent share of each block spent in the callback
};

/// How long callbacks take. The audio thread records; any thread reads.
class CallbackMeter {
public:
    void record(double busy_s, double block_s, bool xrun) noexcept;
    CallbackStats read() const noexcept;

private:
    static constexpr double bins_per_octave = 64;                          // about 1 % wide
    std::array<std::atomic<std::uint64_t>, std::size_t{20} * 64> bins_{};  // from 1 µs to 1 s
    std::atomic<std::uint64_t> xruns_ = 0;
    std::atomic<double> block_us_ = 0;
    std::atomic<double> max_us_ = 0;
    std::atomic<double> load_ = 0;
};

}  // namespace groovelight
