#include "support/fidelity.hpp"

#include "dsp/state_variable_filter.hpp"
#include "support/routine.hpp"

#include <algorithm>

namespace groovelight::testing {
namespace {

constexpr double slowest_judged_speed = 0.5;

double hand_at(const HandPath& hand, double ms) { return hand(ms / 1000); }
double hand_speed_at(const HandPath& hand, double ms) { return 500 * (hand_at(hand, ms + 1) - hand_at(hand, ms - 1)); }

/// The delay of the hand that fits the record best, by Gauss-Newton steps.
double best_lag_ms(const HandPath& hand, const std::vector<double>& record_s) {
    double lag_ms = 0;
    for (int round = 0; round < 4; ++round) {
        double pull = 0;
        double weight = 0;
        for (std::size_t row = 0; row < record_s.size(); ++row) {
            const double ms = static_cast<double>(row) - lag_ms;
            const double speed = hand_speed_at(hand, ms);
            pull += speed * (hand_at(hand, ms) - record_s[row]);
            weight += speed * speed;
        }
        lag_ms += 1000 * pull / weight;
    }
    return lag_ms;
}

/// A fourth-order Butterworth high-pass, run forwards and backwards.
std::vector<double> above_50_hz(std::vector<double> values) {
    for (int pass = 0; pass < 2; ++pass) {
        for (const float damping : {1.8478F, 0.7654F}) {
            StateVariableFilter<double> filter;
            filter.tune(50.0 / 1000, damping);
            for (double& value : values) value = filter(value).high;
        }
        std::reverse(values.begin(), values.end());
    }
    return values;
}

}  // namespace

double percentile(std::vector<double> values, double percent) {
    std::sort(values.begin(), values.end());
    return values.at(static_cast<std::size_t>(percent / 100 * static_cast<double>(values.size() - 1)));
}

Fidelity fidelity(const HandPath& hand, const std::vector<double>& record_s) {
    const double lag_ms = best_lag_ms(hand, record_s);
    std::vector<double> speeds(record_s.size());
    for (std::size_t row = 1; row + 1 < speeds.size(); ++row)
        speeds[row] = 500 * (record_s[row + 1] - record_s[row - 1]);
    const std::vector<double> noise = above_50_hz(speeds);

    std::vector<double> cents;
    double noise_power = 0;
    double speed_power = 0;
    for (std::size_t row = 0; row < speeds.size(); ++row) {
        const double wanted = hand_speed_at(hand, static_cast<double>(row) - lag_ms);
        if (std::abs(wanted) < slowest_judged_speed) continue;
        cents.push_back(std::abs(1200 * std::log2(std::max(speeds[row] / wanted, 0.01))));
        noise_power += noise[row] * noise[row];
        speed_power += wanted * wanted;
    }
    const std::vector<double> hand_s = sampled(hand, static_cast<double>(record_s.size() + 1) / 1000);
    return {.lag_ms = lag_ms,
            .median_cents = percentile(cents, 50),
            .worst_cents = percentile(cents, 95),
            .noise_percent = 100 * std::sqrt(noise_power / speed_power),
            .overshoot_ms = 1000 * percentile(overshoots_s(hand_s, record_s), 100)};
}

std::vector<double> overshoots_s(const std::vector<double>& true_s, const std::vector<double>& shown_s) {
    constexpr std::ptrdiff_t nearby_ms = 100;
    std::vector<double> beyond_s;
    for (std::ptrdiff_t ms = 0; ms < std::min(std::ssize(true_s), std::ssize(shown_s)); ++ms) {
        const auto [lowest, highest] =
            std::minmax_element(true_s.begin() + std::max(ms - nearby_ms, std::ptrdiff_t{0}),
                                true_s.begin() + std::min(ms + nearby_ms, std::ssize(true_s)));
        const double place_s = shown_s[static_cast<std::size_t>(ms)];
        beyond_s.push_back(std::max({0.0, place_s - *highest, *lowest - place_s}));
    }
    return beyond_s;
}

Fidelity fidelity(const Device& device, double seconds, unsigned seed, double smoothing_ms) {
    const HandPath hand = routine(seconds, seed);
    return fidelity(hand, follow(reports_of(device, hand, seconds, seed), seconds, smoothing_ms));
}

}  // namespace groovelight::testing
