#include "analysis/onsets.hpp"

#include <algorithm>
#include <cmath>
#include <cstddef>

namespace groovelight {
namespace {

/// Of two onsets that are closer than this, only the clearer is kept.
constexpr double closest_s = 0.03;

/// Adding this keeps a division safe in silence.
constexpr double nearly_nothing = 1e-12;

// A peak of the flux is the highest within the first of these reaches. A share of the local mean is taken from it, and
// the rest is compared with a threshold that grows with the wider mean.
constexpr std::size_t peak_reach_steps = 3;
constexpr std::size_t local_reach_steps = 10;
constexpr std::size_t wide_reach_steps = 100;
constexpr double local_mean_share = 0.6;
constexpr double least_threshold = 0.017;
constexpr double threshold_per_wide_mean = 0.33;

// An onset's strength comes from the greatest rise within these steps of it, against this percentile of the clear ones.
constexpr std::size_t strength_before_steps = 2;
constexpr std::size_t strength_after_steps = 3;
constexpr std::size_t hard_hit_percentile = 90;

/// Gives each onset its strength, to two decimals.
void weigh(std::vector<Onset>& onsets, const Flux& flux) {
    const std::vector<float> rise = moving_maximum(flux.rise, strength_before_steps, strength_after_steps);
    std::vector<double> clear;
    for (Onset& onset : onsets) {
        onset.strength = rise[std::min(static_cast<std::size_t>(flux.step_at(onset.time_s)), rise.size() - 1)];
        if (onset.clarity >= 1) clear.push_back(onset.strength);
    }
    std::sort(clear.begin(), clear.end());
    const double hard = (clear.empty() ? 1 : clear[clear.size() * hard_hit_percentile / 100]) + nearly_nothing;
    for (Onset& onset : onsets) onset.strength = std::ceil(100 * std::min(std::sqrt(onset.strength / hard), 1.0)) / 100;
}

}  // namespace

/// Returns the peaks of the flux. To be clear, one must stand further above its surroundings the busier the music is.
std::vector<Onset> flux_peaks(const Flux& flux) {
    const std::vector<float> highest = moving_maximum(flux.ratio, peak_reach_steps, peak_reach_steps);
    const std::vector<float> wide_mean = moving_mean(flux.ratio, wide_reach_steps, wide_reach_steps);
    const std::vector<float> local_mean = moving_mean(flux.ratio, local_reach_steps, local_reach_steps);
    std::vector<Onset> onsets;
    for (std::size_t step = 0; step < flux.ratio.size(); ++step) {
        if (flux.ratio[step] != highest[step]) continue;
        const double height = flux.ratio[step] - local_mean_share * local_mean[step];
        const double threshold = least_threshold + threshold_per_wide_mean * wide_mean[step];
        onsets.push_back({.time_s = flux.time_of(static_cast<double>(step)), .clarity = height / threshold});
    }
    return onsets;
}

std::vector<Onset> place_onsets(const std::vector<Onset>& rough, const Attacks& attacks, const Flux& flux,
                                double duration_s) {
    std::vector<Onset> onsets;
    for (Onset onset : rough) {
        if (!onset.shows_at(1)) continue;
        // The time is kept to a tenth of a millisecond, and the clarity to two decimals.
        onset.time_s = std::round(attacks.time_near(std::max(onset.time_s, 0.0)) * 1e4) / 1e4;
        onset.clarity = std::floor(100 * onset.clarity) / 100;
        // Sound that is cut off by the end of the track splashes like an attack.
        if (onset.time_s > duration_s - closest_s) break;
        const auto crowds = [&] { return !onsets.empty() && onset.time_s - onsets.back().time_s < closest_s; };
        while (crowds() && onsets.back().clarity < onset.clarity) onsets.pop_back();
        if (!crowds()) onsets.push_back(onset);
    }
    weigh(onsets, flux);
    return onsets;
}

}  // namespace groovelight
