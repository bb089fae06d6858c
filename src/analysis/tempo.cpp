#include "analysis/tempo.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <functional>
#include <numeric>

namespace groovelight {
namespace {

// Tempos are tried at this many even ratios across this range.
constexpr int tempo_trials = 600;
constexpr double slowest_tried_bpm = 59.5;
constexpr double fastest_tried_bpm = 201;
/// The accents are compared with themselves up to this many steps later, which is four beats at the slowest tempo.
constexpr std::size_t lag_count = 416;
/// The tempo is found mostly from the flux's ratio, which hears quiet hi-hats too.
constexpr AccentWeights tempo_weights{.ratio = 1, .bass = 0.15F, .rise = 0.6F};
// Half beats count for this much beside the pulse, and quarter beats for this much beside those.
constexpr double half_beat_weight = 0.3;
constexpr double quarter_beat_weight = 0.5;
// Of the tempos that fit, one near this is felt. The preference is a bell with this deviation.
constexpr double felt_bpm = 118;
constexpr double felt_spread_octaves = 0.75;
// A pulse must be above this over the root of the track's seconds, since hits at random times reach up to 0.45. In a
// long track it must still be above the second.
constexpr double chance_pulse = 0.5;
constexpr double least_pulse = 0.05;

/// An accent is what stands above the mean within this many steps.
constexpr std::size_t accent_reach_steps = 20;
// Accents are smoothed with these shares of those one and two steps away.
constexpr float near_accent_share = 0.77F;
constexpr float far_accent_share = 0.35F;

// Adding these keeps the divisions safe in silence.
constexpr double least_sum_of_squares = 1e-18;
constexpr double least_energy = 1e-9;

float rms_of(const std::vector<float>& values) {
    return static_cast<float>(
        std::sqrt(std::inner_product(values.begin(), values.end(), values.begin(), least_sum_of_squares) /
                  static_cast<double>(values.size())));
}

std::array<double, lag_count> autocorrelation(std::vector<float> values) {
    const std::size_t count = values.size();
    const auto mean =
        static_cast<float>(std::accumulate(values.begin(), values.end(), 0.0) / static_cast<double>(count));
    for (float& value : values) value -= mean;
    values.resize(count + lag_count);
    std::array<double, lag_count> sums{};
    constexpr std::size_t run = 1024;  // A float can sum this many without losing much.
    for (std::size_t first = 0; first < count; first += run) {
        std::array<float, lag_count> part{};
        for (std::size_t n = first; n < std::min(first + run, count); ++n)
            for (std::size_t lag = 0; lag < lag_count; ++lag) part[lag] += values[n] * values[n + lag];
        std::transform(part.begin(), part.end(), sums.begin(), sums.begin(), std::plus());
    }
    const double energy = sums[0] + least_energy;
    for (double& sum : sums) sum /= energy;
    return sums;
}

}  // namespace

std::vector<float> accents_of(const Flux& flux, const AccentWeights& weights) {
    const std::size_t count = flux.ratio.size();
    std::vector<float> sum(count + 4);  // There are two empty steps at each end, for the smoothing.
    const auto add = [&](std::vector<float> values, float weight) {
        if (weight == 0) return;
        const std::vector<float> mean = moving_mean(values, accent_reach_steps, accent_reach_steps);
        for (std::size_t n = 0; n < count; ++n) values[n] = std::max(values[n] - mean[n], 0.0F);
        const float scale = weight / rms_of(values);
        for (std::size_t n = 0; n < count; ++n) sum[n + 2] += scale * values[n];
    };
    std::vector<float> accents(count);
    std::transform(flux.rise.begin(), flux.rise.end(), flux.level.begin(), accents.begin(), std::divides());
    add(accents, weights.rise);
    add(flux.ratio, weights.ratio);
    add(flux.bass, weights.bass);
    for (std::size_t n = 0; n < count; ++n)
        accents[n] =
            far_accent_share * (sum[n] + sum[n + 4]) + near_accent_share * (sum[n + 1] + sum[n + 3]) + sum[n + 2];
    const float rms = rms_of(accents);
    for (float& accent : accents) accent /= rms;
    return accents;
}

double value_near(const Flux& flux, const std::vector<float>& values, double time_s) {
    const auto step = static_cast<std::size_t>(
        std::clamp(std::lround(flux.step_at(time_s)), 1L, static_cast<long>(values.size()) - 2));
    return std::max({values[step - 1], values[step], values[step + 1]});
}

double mean_beat_s(std::span<const double> beats_s) {
    return (beats_s.back() - beats_s.front()) / static_cast<double>(beats_s.size() - 1);
}

double find_period(const Flux& flux) {
    const auto alike = autocorrelation(accents_of(flux, tempo_weights));
    const auto at = [&](double lag) {
        const std::size_t whole = std::min(static_cast<std::size_t>(lag), lag_count - 2);
        return std::lerp(alike[whole], alike[whole + 1], lag - static_cast<double>(whole));
    };
    double best_score = 0;
    double best_pulse = 0;
    double best_period = off;
    for (int trial = 0; trial <= tempo_trials; ++trial) {
        const double bpm = slowest_tried_bpm *
                           std::pow(fastest_tried_bpm / slowest_tried_bpm, static_cast<double>(trial) / tempo_trials);
        const double period = 60 / bpm / flux.step_s;
        // A beat comes round in twos and fours, and is mostly halved.
        const double pulse = (at(period) + at(2 * period) + 2 * at(4 * period)) / 4;
        const double halves = std::max(at(period / 2) + quarter_beat_weight * at(period / 4), 0.0);
        const double preference = std::exp(-std::pow(std::log2(bpm / felt_bpm) / felt_spread_octaves, 2) / 2);
        const double score = (pulse + half_beat_weight * halves) * preference;
        if (score > best_score) {
            best_score = score;
            best_pulse = pulse;
            best_period = period;
        }
    }
    const double by_chance = chance_pulse / std::sqrt(static_cast<double>(flux.ratio.size()) * flux.step_s);
    return best_pulse > std::max(by_chance, least_pulse) ? best_period : off;
}

}  // namespace groovelight
