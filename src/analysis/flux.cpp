#include "analysis/flux.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace groovelight {
namespace {

constexpr double highest_bass_hz = 160;

// A band's floor is this share of the level up to the corner. It then falls with this power of the frequency, since a
// hi-hat has little energy and much to say.
constexpr double band_floor_share = 0.012;
constexpr double band_floor_corner_hz = 1000;
constexpr double band_floor_exponent = -0.7;

/// The bands' growth is multiplied up, so that one logarithm does for this many. More might overflow.
constexpr std::size_t growths_per_logarithm = 48;

double sum_of_logarithms(std::span<const float> growths) {
    double sum = 0;
    while (!growths.empty()) {
        const auto run = growths.first(std::min(growths.size(), growths_per_logarithm));
        sum += std::log(std::transform_reduce(run.begin(), run.end(), 1.0, std::multiplies(),
                                              [](float growth) { return double{growth}; }));
        growths = growths.subspan(run.size());
    }
    return sum;
}

/// Writes the most that each band or a neighbour has.
void widen(std::span<const float> amplitudes, std::span<float> widened) {
    const std::size_t last = amplitudes.size() - 1;
    widened[0] = std::max(amplitudes[0], amplitudes[1]);
    for (std::size_t band = 1; band < last; ++band)
        widened[band] = std::max(amplitudes[band], std::max(amplitudes[band - 1], amplitudes[band + 1]));
    widened[last] = std::max(amplitudes[last - 1], amplitudes[last]);
}

}  // namespace

FluxMeter::FluxMeter(const std::vector<double>& band_centres_hz, double step_s)
    : gains_(band_centres_hz.size()), growths_(band_centres_hz.size()) {
    flux_.step_s = step_s;
    widened_.fill(std::vector<float>(band_centres_hz.size()));
    for (const double hz : band_centres_hz) {
        floors_.push_back(static_cast<float>(band_floor_share *
                                             std::pow(std::max(hz / band_floor_corner_hz, 1.0), band_floor_exponent)));
        bass_count_ += hz < highest_bass_hz ? 1 : 0;
    }
}

void FluxMeter::add(std::span<const float> amplitudes, float level) {
    const std::size_t count = floors_.size();
    std::vector<float>& before = widened_[0];
    for (std::size_t band = 0; band < count; ++band)
        before[band] = std::max(before[band], std::max(widened_[1][band], widened_[2][band]));
    for (std::size_t band = 0; band < count; ++band)
        gains_[band] = std::max(amplitudes[band], before[band]) - before[band];
    for (std::size_t band = 0; band < count; ++band)
        growths_[band] = 1 + gains_[band] / (before[band] + floors_[band] * level);
    std::rotate(widened_.begin(), widened_.begin() + 1, widened_.end());
    widen(amplitudes, widened_.back());

    const double bass = sum_of_logarithms(std::span(growths_).first(bass_count_));
    const double rest = sum_of_logarithms(std::span(growths_).subspan(bass_count_));
    flux_.ratio.push_back(static_cast<float>((bass + rest) / static_cast<double>(count)));
    flux_.bass.push_back(static_cast<float>(bass / static_cast<double>(bass_count_)));
    flux_.rise.push_back(std::reduce(gains_.begin(), gains_.end()));
    flux_.level.push_back(level);
}

}  // namespace groovelight
