#include "analysis/grid_evidence.hpp"

#include "core/base/units.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <limits>

namespace groovelight {
namespace {

/// A way to divide the beat.
struct Feel {
    std::array<double, 4> places;  // They are in beats.
    std::array<double, 4> shares;  // These shares of the hits fall on those places.
    double cost;                   // This much evidence is taken off for a feel that is less common.
};

constexpr std::array<double, 4> sixteenth_shares{0.4, 0.14, 0.32, 0.14};
constexpr std::array feels{
    Feel{{0, 0.25, 0.5, 0.75}, sixteenth_shares, 0},
    // The sixteenths are swung by 56, 61 and 66 %.
    Feel{{0, 0.28, 0.5, 0.78}, sixteenth_shares, 1.5},
    Feel{{0, 0.305, 0.5, 0.805}, sixteenth_shares, 1.5},
    Feel{{0, 0.333, 0.5, 0.833}, sixteenth_shares, 1.5},
    // The eighths are swung by 57 and 62 %, and then there are a shuffle and triplets.
    Feel{{0, 0.57}, {0.55, 0.45}, 2},
    Feel{{0, 0.62}, {0.55, 0.45}, 2},
    Feel{{0, 0.333, 0.667}, {0.5, 0.15, 0.35}, 1.5},
};

// Hits stray from their places with the deviation of a machine, or of a drummer.
constexpr double machine_stray_s = 0.004;
constexpr double drummer_stray_s = 0.013;
constexpr std::array strays_s{machine_stray_s, drummer_stray_s};
/// This share of the hits are on no grid, such as flams and false onsets.
constexpr double off_grid_share = 0.12;
/// The weakest hit counts for this share of the strongest.
constexpr double weakest_hit_share = 0.4;

constexpr std::size_t ways_of_playing = feels.size() * strays_s.size();
constexpr std::size_t places_per_beat = 384;

/// Returns how many times likelier a hit is at this place than if hits came at random. `stray` is in beats.
double likelihood_at(double place, const Feel& feel, double stray) {
    double on_grid = 0;
    for (std::size_t n = 0; n < feel.places.size(); ++n) {
        const double deviations = std::remainder(place - feel.places[n], 1.0) / stray;
        on_grid += feel.shares[n] * std::exp(-deviations * deviations / 2) / (stray * std::sqrt(2 * pi));
    }
    return std::lerp(on_grid, 1.0, off_grid_share);
}

}  // namespace

GridEvidence::GridEvidence(double beat_s) {
    for (std::size_t place = 0; place < places_per_beat; ++place) {
        const double middle = (static_cast<double>(place) + 0.5) / places_per_beat;
        for (const Feel& feel : feels)
            for (const double stray_s : strays_s)
                evidence_by_place_.push_back(
                    static_cast<float>(std::log(likelihood_at(middle, feel, stray_s / beat_s))));
    }
}

double GridEvidence::of(std::span<const Onset> hits, double origin_s, double beat_s) const {
    std::array<float, ways_of_playing> sums{};
    for (const Onset& hit : hits) {
        const double beat = (hit.time_s - origin_s) / beat_s;
        const auto place = static_cast<std::size_t>((beat - std::floor(beat)) * places_per_beat) % places_per_beat;
        const auto weight =
            static_cast<float>(std::lerp(weakest_hit_share, 1.0, hit.strength) * std::min(hit.clarity, 1.0));
        for (std::size_t way = 0; way < ways_of_playing; ++way)
            sums[way] += weight * evidence_by_place_[place * ways_of_playing + way];
    }
    double best = std::numeric_limits<double>::lowest();
    for (std::size_t way = 0; way < ways_of_playing; ++way)
        best = std::max(best, sums[way] - feels[way / strays_s.size()].cost);
    return best;
}

}  // namespace groovelight
