#pragma once

#include "core/track/track.hpp"
#include "dsp/fft.hpp"

#include <complex>
#include <cstddef>
#include <span>
#include <vector>

namespace groovelight {

/// The spectrum of a stream, a hundred times a second, through a window of about 46 ms.
class ShortTime {
public:
    enum class Window { hann, hamming };
    /// Step 0 is centred this many steps before the track, so that a hit at its very start is seen to rise. As many
    /// silent hops must follow the track to bring the steps up to its end.
    static constexpr std::size_t lead_steps = 4;

    ShortTime(double sample_rate_hz, Window window);

    std::size_t hop_frames() const { return hop_; }
    double step_s() const { return static_cast<double>(hop_) / sample_rate_hz_; }
    double time_of(std::size_t step) const { return (static_cast<double>(step) - lead_steps) * step_s(); }
    double bin_hz() const { return sample_rate_hz_ / static_cast<double>(window_.size()); }
    std::size_t bin_count() const { return fft_.bins().size(); }
    /// Takes the next hop of a `MonoMix`, and returns the next step's spectrum. A sine's bin has about its amplitude.
    std::span<const std::complex<float>> next(std::span<const float> hop);

private:
    double sample_rate_hz_;
    std::size_t hop_;
    std::vector<float> window_;
    Fft fft_;
    std::vector<float> recent_;  // It runs from the start of the window to the end of the latest hop.
};

/// These return, for each value, the greatest and the mean of those from `before` back to `after` on.
std::vector<float> moving_maximum(std::span<const float> values, std::size_t before, std::size_t after);
std::vector<float> moving_mean(std::span<const float> values, std::size_t before, std::size_t after);

}  // namespace groovelight
