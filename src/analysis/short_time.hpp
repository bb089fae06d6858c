#pragma once

#include "core/track/track.hpp"
#include "dsp/fft.hpp"

#include <complex>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <span>
#include <vector>

namespace groovelight {

/// Takes the share done, 0 to 1. Returns false to give up.
using Progress = std::function<bool(double)>;

/// A complete track's spectrum in mono, a hundred times a second, through a window of about 46 ms.
class ShortTime {
public:
    enum class Window { hann, hamming };
    /// Step 0 is centred this many steps before the track, so that a hit at its very start is seen to rise.
    static constexpr std::size_t lead_steps = 4;

    ShortTime(const Track& track, Window window);

    std::size_t step_count() const { return levels_.size(); }
    double step_s() const { return static_cast<double>(hop_) / track_->info().sample_rate_hz; }
    double time_of(std::size_t step) const { return (static_cast<double>(step) - lead_steps) * step_s(); }
    double bin_hz() const { return track_->info().sample_rate_hz / static_cast<double>(window_.size()); }
    std::size_t bin_count() const { return fft_.bins().size(); }
    /// Returns the RMS about each step.
    const std::vector<float>& levels() const { return levels_; }
    /// Returns the spectrum of each step in turn. A sine's bin has about its amplitude.
    std::span<const std::complex<float>> next();

private:
    void measure_levels();

    const Track* track_;
    std::size_t hop_;
    std::vector<float> window_;
    Fft fft_;
    float right_gain_ = 1;  // It is -1 if the channels would cancel.
    std::vector<float> levels_;
    std::vector<StereoFrame> fresh_;
    std::vector<float> mono_;
    std::int64_t next_frame_;
};

/// Calls `work` for each step below `count`, unless `progress` gives up.
template <typename Work> void for_each_step(std::size_t count, const Progress& progress, Work work) {
    constexpr std::size_t steps_per_report = 256;
    for (std::size_t step = 0; step < count; ++step) {
        if (step % steps_per_report == 0 && progress &&
            !progress(static_cast<double>(step) / static_cast<double>(count)))
            return;
        work(step);
    }
}

/// These return, for each value, the greatest and the mean of those from `before` back to `after` on.
std::vector<float> moving_maximum(std::span<const float> values, std::size_t before, std::size_t after);
std::vector<float> moving_mean(std::span<const float> values, std::size_t before, std::size_t after);

}  // namespace groovelight
