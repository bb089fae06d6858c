#include "analysis/octave.hpp"

#include "analysis/tempo.hpp"

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <functional>
#include <numeric>
#include <vector>

namespace groovelight {
namespace {

/// The accents are read this many times in each beat, so that they keep in step with a drummer.
constexpr std::size_t readings_per_beat = 8;

// Each way of counting gets a score, which is the logarithm of its odds. The weights were fitted by logistic regression
// to the material that docs/performance.md names.

// A tempo costs this much for the square of its octaves from the commonest.
constexpr double commonest_bpm = 98;
constexpr double rare_tempo_cost = 3.6;
// A beat mostly has between these numbers of hits, and costs this much for the square of its octaves outside them.
constexpr double fewest_hits_per_beat = 1.4;
constexpr double most_hits_per_beat = 2.3;
constexpr double odd_density_cost = 1.35;
/// A gap between hits that is longer than this is a pause, and does not count toward their density.
constexpr double pause_between_hits_s = 1.5;
/// The accents of one beat are like those of the next.
constexpr double steady_beat_weight = 1.9;
/// Its sound is unlike, though, since kick and snare take turns.
constexpr double backbeat_weight = 1.6;
/// Accents that are alike a quarter of a beat apart are more likely eighths than sixteenths.
constexpr double even_sixteenths_cost = 1;

/// The tempo is halved only if some kind of accent is this much more alike after two beats than after one. Otherwise
/// nothing would tell the beats that are kept from those that are dropped.
constexpr double least_alternation = 0.03;

/// Adding this keeps a division safe when the readings are all the same.
constexpr double least_variance = 1e-9;

/// One kind of accent, read at even steps of each beat, less its mean.
class BeatReadings {
public:
    BeatReadings(const Flux& flux, const AccentWeights& weights, std::span<const double> beats_s) {
        const std::vector<float> accents = accents_of(flux, weights);
        for (std::size_t beat = 1; beat < beats_s.size(); ++beat)
            for (std::size_t step = 0; step < readings_per_beat; ++step) {
                const double share = static_cast<double>(step) / readings_per_beat;
                values_.push_back(value_near(flux, accents, std::lerp(beats_s[beat - 1], beats_s[beat], share)));
            }
        const double mean = std::accumulate(values_.begin(), values_.end(), 0.0) / static_cast<double>(values_.size());
        for (double& value : values_) value -= mean;
    }

    BeatReadings operator-(BeatReadings other) const {
        std::transform(values_.begin(), values_.end(), other.values_.begin(), other.values_.begin(), std::minus());
        return other;
    }

    /// Returns how like themselves the readings are this many beats later, from about -1 to 1.
    double likeness_after(double beats) const {
        return mean_product(std::lround(beats * readings_per_beat)) / (mean_product(0) + least_variance);
    }

private:
    double mean_product(std::ptrdiff_t lag) const {
        if (lag >= std::ssize(values_)) return 0;
        return std::inner_product(values_.begin() + lag, values_.end(), values_.begin(), 0.0) /
               static_cast<double>(std::ssize(values_) - lag);
    }

    std::vector<double> values_;
};

/// Returns the mean time from one clear hit to the next, or `off` if there are only pauses.
double mean_hit_gap_s(std::span<const Onset> onsets) {
    double sum_s = 0;
    int count = 0;
    double last_s = -pause_between_hits_s;
    for (const Onset& onset : onsets) {
        if (onset.clarity < 1) continue;
        if (onset.time_s - last_s < pause_between_hits_s) {
            sum_s += onset.time_s - last_s;
            ++count;
        }
        last_s = onset.time_s;
    }
    return count > 0 ? sum_s / count : off;
}

double cost_of_density(double hits_per_beat) {
    if (is_off(hits_per_beat)) return 0;
    const double usual = std::clamp(hits_per_beat, fewest_hits_per_beat, most_hits_per_beat);
    return odd_density_cost * std::pow(std::log2(hits_per_beat / usual), 2);
}

}  // namespace

double likely_scale_of(const Flux& flux, std::span<const Onset> onsets, std::span<const double> beats_s) {
    const BeatReadings ratio(flux, {.ratio = 1, .bass = 0, .rise = 0}, beats_s);
    const BeatReadings bass(flux, {.ratio = 0, .bass = 1, .rise = 0}, beats_s);
    const BeatReadings rise(flux, {.ratio = 0, .bass = 0, .rise = 1}, beats_s);
    const BeatReadings brightness = ratio - bass;  // A snare raises it, and a kick lowers it.
    const double beat_s = mean_beat_s(beats_s);
    const double hit_gap_s = mean_hit_gap_s(onsets);

    const auto score_of = [&](double scale) {
        return steady_beat_weight * ratio.likeness_after(1 / scale) -
               backbeat_weight * brightness.likeness_after(1 / scale) -
               even_sixteenths_cost * ratio.likeness_after(1 / scale / 4) -
               rare_tempo_cost * std::pow(std::log2(scale * 60 / beat_s / commonest_bpm), 2) -
               cost_of_density(beat_s / scale / hit_gap_s);
    };
    const auto alternates = [](const BeatReadings& readings) {
        return readings.likeness_after(2) > readings.likeness_after(1) + least_alternation;
    };
    const double best = score_of(2) > score_of(1) ? 2 : 1;
    const bool may_halve = alternates(ratio) || alternates(bass) || alternates(rise);
    return may_halve && score_of(0.5) > score_of(best) ? 0.5 : best;
}

}  // namespace groovelight
