#include "analysis/short_time.hpp"

#include <algorithm>
#include <cmath>
#include <deque>
#include <functional>

namespace groovelight {
namespace {

constexpr double spectra_per_s = 100;
/// The window is the power of two nearest this time, which is 2048 frames at 44.1 kHz.
constexpr double spectrum_window_s = 0.0464;
// Each window is a cosine that is raised to this mean.
constexpr double hann_middle = 0.5;
constexpr double hamming_middle = 0.54;

}  // namespace

ShortTime::ShortTime(double sample_rate_hz, Window window)
    : sample_rate_hz_(sample_rate_hz),
      hop_(static_cast<std::size_t>(std::lround(sample_rate_hz / spectra_per_s))),
      window_(std::size_t{1} << std::lround(std::log2(spectrum_window_s * sample_rate_hz))),
      fft_(window_.size()),
      recent_(window_.size() / 2 + (lead_steps + 1) * hop_) {
    const double middle = window == Window::hann ? hann_middle : hamming_middle;
    const auto size = static_cast<double>(window_.size());
    for (std::size_t n = 0; n < window_.size(); ++n)
        window_[n] = static_cast<float>((middle - (1 - middle) * std::cos(2 * pi * static_cast<double>(n) / size)) /
                                        (middle * size));
}

std::span<const std::complex<float>> ShortTime::next(std::span<const float> hop) {
    const auto kept_end = std::copy(recent_.begin() + std::ssize(hop), recent_.end(), recent_.begin());
    std::copy(hop.begin(), hop.end(), kept_end);
    std::transform(window_.begin(), window_.end(), recent_.begin(), fft_.samples().begin(), std::multiplies());
    fft_.to_bins();
    return fft_.bins();
}

std::vector<float> moving_maximum(std::span<const float> values, std::size_t before, std::size_t after) {
    std::vector<float> result(values.size());
    std::deque<std::size_t> leaders;  // Each of these indexes a value that is greater than all that follow it.
    for (std::size_t n = 0; n < values.size() + after; ++n) {
        if (n < values.size()) {
            while (!leaders.empty() && values[leaders.back()] <= values[n]) leaders.pop_back();
            leaders.push_back(n);
        }
        if (n < after) continue;
        if (leaders.front() + before + after < n) leaders.pop_front();
        result[n - after] = values[leaders.front()];
    }
    return result;
}

std::vector<float> moving_mean(std::span<const float> values, std::size_t before, std::size_t after) {
    std::vector<double> sums(values.size() + 1);
    for (std::size_t n = 0; n < values.size(); ++n) sums[n + 1] = sums[n] + values[n];
    std::vector<float> result(values.size());
    for (std::size_t n = 0; n < values.size(); ++n) {
        const std::size_t from = n - std::min(n, before);
        const std::size_t to = std::min(n + after + 1, values.size());
        result[n] = static_cast<float>((sums[to] - sums[from]) / static_cast<double>(to - from));
    }
    return result;
}

}  // namespace groovelight
