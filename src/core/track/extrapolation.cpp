#include "core/track/extrapolation.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <numeric>

namespace groovelight {
namespace {

/// Each sample is predicted from at most this many before it.
constexpr std::size_t highest_order = 16;
/// The guess may pass the known peak by this factor, since a sampled peak may lie a little under the true one.
constexpr double peak_allowance = 1.05;
/// Adding this keeps the division safe in silence.
constexpr double least_error_energy = 1e-20;

using Predictor = std::array<double, highest_order + 1>;

/// Returns the prediction-error filter, whose first coefficient is 1.
Predictor fit_predictor(std::span<const StereoFrame> samples, float StereoFrame::*channel) {
    const std::size_t order = std::min(highest_order, samples.size() / 2);
    Predictor filter{1};
    std::array<double, most_known_frames> forward{};
    for (std::size_t n = 0; n < samples.size(); ++n) forward[n] = samples[n].*channel;
    std::array<double, most_known_frames> backward = forward;
    for (std::size_t m = 1; m <= order; ++m) {
        double cross = 0;
        double energy = least_error_energy;
        for (std::size_t n = m; n < samples.size(); ++n) {
            cross += forward[n] * backward[n - m];
            energy += forward[n] * forward[n] + backward[n - m] * backward[n - m];
        }
        const double reflection = -2 * cross / energy;
        const Predictor before = filter;
        for (std::size_t k = 0; k <= m; ++k) filter[k] += reflection * before[m - k];
        for (std::size_t n = m; n < samples.size(); ++n) {
            const double error = forward[n];
            forward[n] += reflection * backward[n - m];
            backward[n - m] += reflection * error;
        }
    }
    return filter;
}

}  // namespace

void extrapolate(std::span<const StereoFrame> known, std::span<StereoFrame> out) noexcept {
    known = known.last(std::min(known.size(), most_known_frames));
    for (const auto channel : {&StereoFrame::left, &StereoFrame::right}) {
        std::array<double, highest_order> recent{};  // The newest is first.
        const auto add = [&](double sample) {
            std::copy_backward(recent.begin(), recent.end() - 1, recent.end());
            recent[0] = sample;
        };
        double peak = 0;
        for (const StereoFrame& frame : known) {
            add(frame.*channel);
            peak = std::max(peak, std::abs(recent[0]));
        }
        const Predictor filter = fit_predictor(known, channel);
        for (StereoFrame& frame : out) {
            const double next = -std::inner_product(recent.begin(), recent.end(), filter.begin() + 1, 0.0);
            add(next);
            frame.*channel = static_cast<float>(std::clamp(next, -peak_allowance * peak, peak_allowance * peak));
        }
    }
}

}  // namespace groovelight
