#include "analysis/short_time.hpp"

#include <algorithm>
#include <cmath>
#include <deque>
#include <numeric>

namespace groovelight {
namespace {

constexpr double spectra_per_s = 100;
/// The window is the power of two nearest this time, which is 2048 frames at 44.1 kHz.
constexpr double spectrum_window_s = 0.0464;
// Each window is a cosine that is raised to this mean.
constexpr double hann_middle = 0.5;
constexpr double hamming_middle = 0.54;
/// The channels would cancel in mono if their product is below this share of their summed power.
constexpr double cancelling_share = -0.25;

}  // namespace

ShortTime::ShortTime(const Track& track, Window window)
    : track_(&track),
      hop_(static_cast<std::size_t>(std::lround(track.info().sample_rate_hz / spectra_per_s))),
      window_(std::size_t{1} << std::lround(std::log2(spectrum_window_s * track.info().sample_rate_hz))),
      fft_(window_.size()),
      fresh_(hop_),
      mono_(window_.size()),
      next_frame_(std::ssize(window_) / 2 - static_cast<std::int64_t>((lead_steps + 1) * hop_)) {
    const double middle = window == Window::hann ? hann_middle : hamming_middle;
    const auto size = static_cast<double>(window_.size());
    for (std::size_t n = 0; n < window_.size(); ++n)
        window_[n] = static_cast<float>((middle - (1 - middle) * std::cos(2 * pi * static_cast<double>(n) / size)) /
                                        (middle * size));
    measure_levels();
}

/// Reads the whole track for its levels, and to see whether its channels are opposed.
void ShortTime::measure_levels() {
    levels_.assign(lead_steps, 0);
    double alike = 0;
    double power = 0;
    for (std::int64_t frame = 0; frame < track_->frames_ready(); frame += std::ssize(fresh_)) {
        track_->read(frame, fresh_);
        // Unlike a plain loop, this may add in any order, and so several at a time.
        const auto sum = [&](auto term) {
            return std::transform_reduce(fresh_.begin(), fresh_.end(), 0.0F, std::plus(), term);
        };
        const float squares = sum([](StereoFrame each) { return each.left * each.left + each.right * each.right; });
        const float products = sum([](StereoFrame each) { return each.left * each.right; });
        levels_.push_back(std::sqrt(squares / static_cast<float>(2 * hop_)));
        alike += products;
        power += squares;
    }
    if (alike < cancelling_share * power) right_gain_ = -1;
}

std::span<const std::complex<float>> ShortTime::next() {
    track_->read(next_frame_, fresh_);
    next_frame_ += std::ssize(fresh_);
    const auto kept_end = std::copy(mono_.begin() + std::ssize(fresh_), mono_.end(), mono_.begin());
    std::transform(fresh_.begin(), fresh_.end(), kept_end,
                   [gain = right_gain_](StereoFrame frame) { return frame.left + gain * frame.right; });
    std::transform(mono_.begin(), mono_.end(), window_.begin(), fft_.samples().begin(), std::multiplies());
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
