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
