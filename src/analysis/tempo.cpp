#include "analysis/tempo.hpp"

#include <algorithm>
#include <numeric>

namespace groovelight {
namespace {

constexpr std::size_t lag_count = 416;  // four beats at the slowest tempo

float rms_of(const std::vector<float>& values) {
    return static_cast<float>(std::sqrt(std::inner_product(values.begin(), values.end(), values.begin(), 1e-18) /
                                        static_cast<double>(values.size())));
}

std::array<double, lag_count> autocorrelation(std::vector<float> values) {
    const std::size_t count = values.size();
    const auto mean =
        static_cast<float>(std::accumulate(values.begin(), values.end(), 0.0) / static_cast<double>(count));
    for (float& value : values) value -= mean;
    values.resize(count + lag_count);
    std::array<double, lag_count> sums{};
    constexpr std::size_t run = 1024;  // as many as a float can sum
    for (std::size_t first = 0; first < count; first += run) {
        std::array<float, lag_count> part{};
        for (std::size_t n = first; n < std::min(first + run, count); ++n)
            for (std::size_t lag = 0; lag < lag_count; ++lag) part[lag] += values[n] * values[n + lag];
        std::transform(part.begin(), part.end(), sums.begin(), sums.begin(), std::plus());
    }
    const double energy = sums[0] + 1e-9;
    for (double& sum : sums) sum /= energy;
    return sums;
}

}  // namespace

std::vector<float> accents_of(const Flux& flux, float ratio_weight, float bass_weight, float rise_weight) {
    const std::size_t count = flux.ratio.size();
    std::vector<float> sum(count + 4);
    const auto add = [&](std::vector<float> values, float weight) {
        const std::vector<float> mean = moving_mean(values, 20, 20);
        for (std::size_t n = 0; n < count; ++n) values[n] = std::max(values[n] - mean[n], 0.0F);
        const float scale = weight / rms_of(values);
        for (std::size_t n = 0; n < count; ++n) sum[n + 2] += scale * values[n];
    };
    std::vector<float> accents(count);
    std::transform(flux.rise.begin(), flux.rise.end(), flux.level.begin(), accents.begin(), std::divides());
    add(accents, rise_weight);
    add(flux.ratio, ratio_weight);
    add(flux.bass, bass_weight);
    for (std::size_t n = 0; n < count; ++n)
        accents[n] = 0.35F * (sum[n] + sum[n + 4]) + 0.77F * (sum[n + 1] + sum[n + 3]) + sum[n + 2];
    const float rms = rms_of(accents);
    for (float& accent : accents) accent /= rms;
    return accents;
}

double find_period(const Flux& flux) {
    const auto alike = autocorrelation(accents_of(flux, 1, 0.15F, 0.6F));
    const auto at = [&](double lag) {
        const std::size_t whole = std::min(static_cast<std::size_t>(lag), lag_count - 2);
        return std::lerp(alike[whole], alike[whole + 1], lag - static_cast<double>(whole));
    };
    double best_score = 0;
    double best_pulse = 0;
    double best_period = off;
    constexpr int trials = 600;
    for (int trial = 0; trial <= trials; ++trial) {
        const double bpm = 59.5 * std::pow(201 / 59.5, static_cast<double>(trial) / trials);
        const double period = 60 / bpm / flux.step_s;
        // A beat comes round in twos and fours, and is mostly halved. Of the tempos that fit, one near 118 is felt.
        const double pulse = (at(period) + at(2 * period) + 2 * at(4 * period)) / 4;
        const double halves = std::max(at(period / 2) + 0.5 * at(period / 4), 0.0);
        const double score = (pulse + 0.3 * halves) * std::exp(-std::pow(std::log2(bpm / 118) / 0.75, 2) / 2);
        if (score > best_score) std::tie(best_score, best_pulse, best_period) = std::tie(score, pulse, period);
    }
    // Hits at random times reach up to 0.45 over the root of the seconds.
    const double by_chance = 0.5 / std::sqrt(static_cast<double>(flux.ratio.size()) * flux.step_s);
    return best_pulse > std::max(by_chance, 0.05) ? best_period : off;
}

}  // namespace groovelight
