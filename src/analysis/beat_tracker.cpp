#include "analysis/beat_tracker.hpp"

#include "analysis/tempo.hpp"
#include "core/track/line_sums.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <limits>
#include <optional>
#include <vector>

namespace groovelight {
namespace {

/// A track with fewer clear hits or beats than this has no tempo.
constexpr std::size_t fewest_beats = 4;
/// A hit that is this near a beat is taken to be on it.
constexpr double hit_reach_s = 0.035;
/// Beats are placed mostly by the rise in amplitude.
constexpr AccentWeights beat_weights{.ratio = 0.5F, .bass = 0.5F, .rise = 1};

// A gap between two beats lies within these multiples of the period. It costs the tightness times the square of the
// logarithm of that multiple.
constexpr double shortest_gap_periods = 0.75;
constexpr double longest_gap_periods = 1.3;
constexpr double tightness = 300;

/// A constant pulse is tried from about this many of the tracked beats.
constexpr std::size_t tried_origins = 32;
/// It is then fitted to the hits that lie within each of these distances in turn.
constexpr std::array fitting_reaches_s{0.03, 0.02, 0.01, 0.005, 0.003};
// It is taken if this share of the tracked beats' accent lies this near its beats and half beats, or if its own beats
// gather the last share as much.
constexpr double least_in_step_share = 0.92;
constexpr double in_step_s = 0.02;
constexpr double least_gathered_share = 0.95;

// Every second beat is dropped if those have less than this share of the others' hits, unless that leaves a beat longer
// than this, of just under 60 BPM.
constexpr double empty_offbeat_share = 0.1;
constexpr double longest_beat_s = 1.01;

using Times = std::vector<double>;

/// A row of evenly spaced beats.
struct Pulse {
    double origin_s;
    double period_s;

    double beat_at(double time_s) const { return (time_s - origin_s) / period_s; }
    double time_of(double beat) const { return origin_s + beat * period_s; }
};

double median_of(Times values) {
    const auto middle = values.begin() + std::ssize(values) / 2;
    std::nth_element(values.begin(), middle, values.end());
    return *middle;
}

/// Returns the path through the accents that gathers the most while keeping its pace (Ellis, 2007). `period` is in
/// steps.
Times track_beats(const Flux& flux, const std::vector<float>& accents, double period) {
    const auto shortest = static_cast<std::size_t>(shortest_gap_periods * period);
    Times penalties(static_cast<std::size_t>(longest_gap_periods * period) + 1);
    for (std::size_t gap = shortest; gap < penalties.size(); ++gap)
        penalties[gap] = tightness * std::pow(std::log(static_cast<double>(gap) / period), 2);
    Times scores(penalties.size() + accents.size());  // This leaves room to start from before the track.
    std::vector<std::uint8_t> gaps(accents.size());
    for (std::size_t step = 0; step < accents.size(); ++step) {
        const std::size_t here = step + penalties.size();
        double best = std::numeric_limits<double>::lowest();
        for (std::size_t gap = shortest; gap < penalties.size(); ++gap) {
            if (scores[here - gap] - penalties[gap] <= best) continue;
            best = scores[here - gap] - penalties[gap];
            gaps[step] = static_cast<std::uint8_t>(gap);
        }
        scores[here] = best + accents[step];
    }
    Times beats_s;
    std::ptrdiff_t step =
        std::max_element(scores.end() - std::lround(period), scores.end()) - scores.begin() - std::ssize(penalties);
    for (; step >= 0; step -= gaps[static_cast<std::size_t>(step)])
        beats_s.push_back(flux.time_of(static_cast<double>(step)));
    std::reverse(beats_s.begin(), beats_s.end());
    return beats_s;
}

/// Returns the strongest hit within `reach_s` of a time, or null.
const Onset* hit_near(const std::vector<Onset>& hits, double time_s, double reach_s) {
    const auto first = std::partition_point(hits.begin(), hits.end(),
                                            [&](const Onset& each) { return each.time_s < time_s - reach_s; });
    const Onset* best = nullptr;
    for (auto hit = first; hit != hits.end(); ++hit) {
        if (hit->time_s > time_s + reach_s) break;
        if (best == nullptr || hit->strength > best->strength) best = &*hit;
    }
    return best;
}

/// Refines the period over ever longer spans, each counted with the period so far. Half beats count too, in case the
/// path has slipped.
double steady_period_s(const Times& beats_s, double period_s) {
    for (std::size_t span = 2; span <= 2 * beats_s.size() / 3; span *= 2) {
        Times periods_s;
        for (std::size_t n = span; n < beats_s.size(); ++n) {
            const double length_s = beats_s[n] - beats_s[n - span];
            periods_s.push_back(length_s / (std::round(2 * length_s / period_s) / 2));
        }
        period_s = median_of(periods_s);
    }
    return period_s;
}

/// Returns the pulse that fits the hits near its beats best, by least squares weighted by their strength.
Pulse fitted(Pulse pulse, const std::vector<Onset>& hits, double reach_s) {
    LineSums sums;  // Here x is the number of a beat, and y is how late its hit is.
    const double first = std::round(pulse.beat_at(hits.front().time_s));
    for (int n = 0; pulse.time_of(first + n) < hits.back().time_s + reach_s; ++n) {
        const double x = first + n;
        const Onset* hit = hit_near(hits, pulse.time_of(x), reach_s);
        if (hit == nullptr) continue;
        sums.add(x, hit->time_s - pulse.time_of(x), hit->strength);
    }
    if (sums.spread() <= sums.weight * sums.weight) return pulse;  // The hits lie within a beat or so of each other.
    return {.origin_s = pulse.origin_s + sums.intercept(), .period_s = pulse.period_s + sums.slope()};
}

/// Returns the constant pulse that explains the tracked beats, if there is one.
std::optional<Pulse> constant_pulse(const Flux& flux, const std::vector<float>& accents, const std::vector<Onset>& hits,
                                    const Times& beats_s, double period_s) {
    const auto accent_on = [&](const Pulse& pulse) {
        double sum = 0;
        const double first = std::round(pulse.beat_at(beats_s.front()));
        for (std::size_t n = 0; n < beats_s.size(); ++n)
            sum += value_near(flux, accents, pulse.time_of(first + static_cast<double>(n)));
        return sum;
    };
    Pulse pulse{beats_s[0], steady_period_s(beats_s, period_s)};
    for (std::size_t n = 0; n < beats_s.size(); n += beats_s.size() / tried_origins + 1)
        if (const Pulse other{beats_s[n], pulse.period_s}; accent_on(other) > accent_on(pulse)) pulse = other;
    for (const double reach_s : fitting_reaches_s) pulse = fitted(pulse, hits, reach_s);

    double all = 0;
    double in_step = 0;
    for (const double beat_s : beats_s) {
        const double accent = value_near(flux, accents, beat_s);
        all += accent;
        in_step += std::abs(std::remainder(beat_s - pulse.origin_s, pulse.period_s / 2)) < in_step_s ? accent : 0;
    }
    const bool explains = in_step > least_in_step_share * all || accent_on(pulse) > least_gathered_share * all;
    return explains ? std::optional(pulse) : std::nullopt;
}

/// Halves the tempo if every second beat is empty. A slow pulse with nothing in between is not one of twice the tempo.
void drop_empty_offbeats(Times& beats_s, const std::vector<Onset>& hits) {
    std::array<Times, 2> alternate;
    std::array<double, 2> heard{};
    for (std::size_t n = 0; n < beats_s.size(); ++n) {
        alternate[n % 2].push_back(beats_s[n]);
        heard[n % 2] += hit_near(hits, beats_s[n], hit_reach_s) != nullptr ? 1 : 0;
    }
    const std::size_t full = heard[1] > heard[0] ? 1 : 0;
    const bool too_slow =
        2 * (beats_s.back() - beats_s.front()) > longest_beat_s * static_cast<double>(beats_s.size() - 1);
    if (heard[1 - full] < empty_offbeat_share * heard[full] && !too_slow) beats_s = alternate[full];
}

}  // namespace

std::vector<double> heard_beats(const Flux& flux, const std::vector<Onset>& onsets) {
    std::vector<Onset> hits = onsets;
    std::erase_if(hits, [](const Onset& onset) { return onset.clarity < 1; });
    const double period = hits.size() >= fewest_beats ? find_period(flux) : off;
    if (is_off(period)) return {};

    const std::vector<float> accents = accents_of(flux, beat_weights);
    Times beats_s = track_beats(flux, accents, period);
    const double from_s = hits.front().time_s - hit_reach_s;
    const double to_s = hits.back().time_s + hit_reach_s;
    std::erase_if(beats_s, [&](double beat_s) { return beat_s < from_s || beat_s > to_s; });
    if (beats_s.size() < fewest_beats) return {};
    for (double& beat_s : beats_s)
        if (const Onset* hit = hit_near(hits, beat_s, hit_reach_s); hit != nullptr) beat_s = hit->time_s;

    if (const auto pulse = constant_pulse(flux, accents, hits, beats_s, period * flux.step_s)) {
        const double first = std::ceil(pulse->beat_at(from_s));
        beats_s.resize(std::max(static_cast<std::size_t>(pulse->beat_at(to_s) - first) + 1, fewest_beats));
        for (std::size_t n = 0; n < beats_s.size(); ++n) beats_s[n] = pulse->time_of(first + static_cast<double>(n));
    }
    drop_empty_offbeats(beats_s, hits);
    return beats_s;
}

}  // namespace groovelight
