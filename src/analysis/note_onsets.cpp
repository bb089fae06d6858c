#include "analysis/note_onsets.hpp"

#include <algorithm>
#include <cstddef>

namespace groovelight {
namespace {

// A peak of the flux is the highest within the first of these reaches. A share of the local mean is taken from it, and
// the rest is compared with a threshold that grows with the wider mean.
constexpr std::size_t peak_reach_steps = 3;
constexpr std::size_t local_reach_steps = 10;
constexpr std::size_t wide_reach_steps = 100;
constexpr double local_mean_share = 0.6;
constexpr double least_threshold = 0.017;
constexpr double threshold_per_wide_mean = 0.33;

// A note starts where the chance is the highest within this reach, and is clear if the chance is at least this.
constexpr std::size_t note_reach_steps = 2;
constexpr float clear_chance = 0.45F;

// A sound breaks a silence if, over this many steps, it gets 34 dB louder than it was over as many before, and comes
// within 20 dB of its surroundings. Few breaths come so close.
constexpr std::size_t silence_steps = 25;
constexpr float silence_share = 0.02F;
constexpr float least_opening_share = 0.1F;
/// A track that starts 30 dB below what soon follows starts only with its hiss.
constexpr float first_hiss_share = 0.03F;
/// A soft sound has begun this many steps before its flux peaks, so those are not asked to be silent.
constexpr std::size_t opening_steps = 4;
/// A note that starts this soon after a silence is broken is the same onset.
constexpr std::size_t same_opening_steps = 5;

// A lone hit leaps by 30 dB within this many steps either way, and is the loudest sound for the second count of steps.
// The burst of a p or a t leaps too, but its vowel is louder.
constexpr float lone_hit_share = 0.03F;
constexpr std::size_t leap_steps = 2;
constexpr std::size_t lone_hit_steps = 12;

/// Returns how far the flux stands above its surroundings at each step. It must stand further the busier the music is.
std::vector<float> flux_clarities(const Flux& flux) {
    const std::vector<float> wide_mean = moving_mean(flux.ratio, wide_reach_steps, wide_reach_steps);
    std::vector<float> clarities = moving_mean(flux.ratio, local_reach_steps, local_reach_steps);
    for (std::size_t step = 0; step < clarities.size(); ++step)
        clarities[step] = static_cast<float>((flux.ratio[step] - local_mean_share * clarities[step]) /
                                             (least_threshold + threshold_per_wide_mean * wide_mean[step]));
    return clarities;
}

/// Returns the steps whose values are above 0, and the highest within the reach.
std::vector<std::size_t> peak_steps(std::span<const float> values, std::size_t reach) {
    const std::vector<float> highest = moving_maximum(values, reach, reach);
    std::vector<std::size_t> steps;
    for (std::size_t step = 0; step < values.size(); ++step)
        if (values[step] > 0 && values[step] == highest[step]) steps.push_back(step);
    return steps;
}

/// Returns the greatest of the values from `before` steps back until `after` steps on, which is left out.
float greatest_around(std::span<const float> values, std::size_t step, std::size_t before, std::size_t after) {
    float greatest = 0;
    for (std::size_t n = step - std::min(step, before); n < std::min(step + after, values.size()); ++n)
        greatest = std::max(greatest, values[n]);
    return greatest;
}

bool breaks_silence(const Flux& flux, std::span<const float> hop_levels, std::size_t step) {
    const float before = greatest_around(hop_levels, step - std::min(step, opening_steps), silence_steps, 0);
    const float after = greatest_around(hop_levels, step, 0, silence_steps);
    const bool is_first_hiss = step < ShortTime::lead_steps + opening_steps &&
                               greatest_around(hop_levels, step, 0, same_opening_steps) < first_hiss_share * after;
    return before < silence_share * after && after > least_opening_share * flux.level[step] && !is_first_hiss;
}

bool is_lone_hit(std::span<const float> hop_levels, std::size_t step) {
    const float before = greatest_around(hop_levels, step - std::min(step, leap_steps), leap_steps, 0);
    const float hit = greatest_around(hop_levels, step, leap_steps, leap_steps + 1);
    return before < lone_hit_share * hit && hit >= greatest_around(hop_levels, step, 0, lone_hit_steps);
}

}  // namespace

std::vector<Onset> flux_peaks(const Flux& flux) {
    const std::vector<float> clarities = flux_clarities(flux);
    std::vector<Onset> onsets;
    for (const std::size_t step : peak_steps(flux.ratio, peak_reach_steps))
        onsets.push_back({.time_s = flux.time_of(static_cast<double>(step)), .clarity = clarities[step]});
    return onsets;
}

std::vector<Onset> note_onsets(const Flux& flux, std::span<const float> chances, std::span<const float> hop_levels) {
    const std::vector<float> clarities = flux_clarities(flux);
    std::vector<Onset> onsets;
    std::vector<bool> is_opening(chances.size() + same_opening_steps);
    for (const std::size_t step : peak_steps(flux.ratio, peak_reach_steps)) {
        const double clarity = clarities[step];
        if (clarity <= 0) continue;
        // A scratch starts on the f of "fresh", although the note starts only with its vowel. A lone hit is too plain
        // to be left to the network, which may take a quiet one for a click of the lips.
        const bool opens = clarity >= 1 && !is_opening[step] &&
                           (breaks_silence(flux, hop_levels, step) || is_lone_hit(hop_levels, step));
        if (opens)
            for (std::size_t n = step - std::min(step, opening_steps); n <= step + same_opening_steps; ++n)
                is_opening[n] = true;
        // Any other peak keeps its rank, but stays below 1.
        onsets.push_back(
            {.time_s = flux.time_of(static_cast<double>(step)), .clarity = opens ? clarity : clarity / (1 + clarity)});
    }
    for (const std::size_t step : peak_steps(chances, note_reach_steps)) {
        if (is_opening[step]) continue;
        // The network is as sure of a soft note as of a hard hit, so the flux ranks the clear ones.
        float clarity = chances[step] / clear_chance;
        if (clarity >= 1)
            clarity = std::max(clarity, greatest_around(clarities, step, peak_reach_steps, peak_reach_steps + 1));
        onsets.push_back({.time_s = flux.time_of(static_cast<double>(step)) - Flux::early_s, .clarity = clarity});
    }
    std::stable_sort(onsets.begin(), onsets.end(), [](const Onset& a, const Onset& b) { return a.time_s < b.time_s; });
    return onsets;
}

}  // namespace groovelight
