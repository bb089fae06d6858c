#include "core/continuation.hpp"

#include <algorithm>
#include <vector>

namespace groovelight {
namespace {

/// The prediction-error filter, whose first coefficient is 1.
std::vector<double> fit_predictor(const std::vector<double>& samples) {
    const std::size_t order = std::min<std::size_t>(16, samples.size() / 2);
    std::vector<double> filter{1};
    std::vector<double> forward = samples;
    std::vector<double> backward = samples;
    for (std::size_t m = 1; m <= order; ++m) {
        double cross = 0;
        double energy = 1e-20;
        for (std::size_t n = m; n < samples.size(); ++n) {
            cross += forward[n] * backward[n - m];
            energy += forward[n] * forward[n] + backward[n - m] * backward[n - m];
        }
        const double reflection = -2 * cross / energy;
        filter.push_back(0);
        const std::vector<double> before = filter;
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

void continue_sound(std::span<const StereoFrame> known, std::span<StereoFrame> out) {
    for (const auto channel : {&StereoFrame::left, &StereoFrame::right}) {
        std::vector<double> samples;
        double peak = 0;
        for (const StereoFrame& frame : known) {
            samples.push_back(frame.*channel);
            peak = std::max(peak, std::abs(samples.back()));
        }
        const std::vector<double> filter = fit_predictor(samples);
        for (StereoFrame& frame : out) {
            double next = 0;
            for (std::size_t k = 1; k < filter.size(); ++k) next -= filter[k] * samples[samples.size() - k];
            samples.push_back(next);
            // A sampled peak may lie a little under the true one.
            frame.*channel = static_cast<float>(std::clamp(next, -1.05 * peak, 1.05 * peak));
        }
    }
}

}  // namespace groovelight
