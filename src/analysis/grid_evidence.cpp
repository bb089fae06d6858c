#include "analysis/grid_evidence.hpp"

#include "core/base/units.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <limits>

namespace groovelight {
namespace {

using Divisions = std::array<double, 4>;

/// These shares of the hard and of the soft hits fall on each place of a feel. The rest may fall anywhere, as flams,
/// voices and false onsets do.
struct HitShares {
    Divisions hard;
    Divisions soft;
};

constexpr HitShares on_sixteenths{.hard = {0.5, 0.08, 0.28, 0.08}, .soft = {0.14, 0.17, 0.27, 0.17}};
constexpr HitShares syncopated{.hard = {0.27, 0.22, 0.25, 0.22}, .soft = {0.22, 0.2, 0.26, 0.2}};
constexpr HitShares on_triplets{.hard = {0.64, 0.07, 0.23}, .soft = {0.17, 0.2, 0.38}};
constexpr HitShares on_eighths{.hard = {0.68, 0.26}, .soft = {0.22, 0.48}};
constexpr HitShares on_beats{.hard = {0.94}, .soft = {0.3}};
constexpr HitShares seldom_on_beats{.hard = {0.4}, .soft = {0.08}};

/// A way to divide the beat.
struct Feel {
    Divisions places;  // They are in beats.
    HitShares shares;
    double cost;  // This much evidence is taken off for a feel that is less common.
};

constexpr std::array feels{
    Feel{{0, 0.25, 0.5, 0.75}, on_sixteenths, 0},
    Feel{{0, 0.26, 0.5, 0.76}, syncopated, 1},
    // The sixteenths are swung by 56, 61 and 67 %.
    Feel{{0, 0.28, 0.5, 0.78}, on_sixteenths, 1},
    Feel{{0, 0.305, 0.5, 0.805}, on_sixteenths, 1.5},
    Feel{{0, 0.333, 0.5, 0.833}, on_sixteenths, 1.5},
    // The eighths are straight, or swung by 57, 62 and 71 %.
    Feel{{0, 0.5}, on_eighths, 0.5},
    Feel{{0, 0.57}, on_eighths, 2.5},
    Feel{{0, 0.62}, on_eighths, 2},
    Feel{{0, 0.71}, on_eighths, 2.5},
    Feel{{0, 0.333, 0.667}, on_triplets, 1.5},
    Feel{{0}, on_beats, 1},
    Feel{{0}, seldom_on_beats, 1.5},
};

/// Hits stray from their places with the deviation of a machine, of a tight drummer, or of a loose band.
constexpr std::array strays_s{0.004, 0.011, 0.019};
/// A hit is taken never to stray by more than this many deviations.
constexpr double farthest_stray = 4;

// Hits are graded evenly from soft, at the first of these strengths, to hard at the second.
constexpr double soft_hit_strength = 0.3;
constexpr double hard_hit_strength = 0.85;
constexpr std::size_t hit_grades = 3;

constexpr std::size_t ways_of_playing = feels.size() * strays_s.size();
constexpr std::size_t places_per_beat = 120;
/// One table serves for beats that are up to this share longer or shorter.
constexpr double table_reach_share = 0.12;

/// Returns how many times likelier a hit is at this place than if hits came at random. `stray` is in beats, and
/// `hardness` runs from 0 to 1.
double likelihood_at(double place, const Feel& feel, double stray, double hardness) {
    double likelihood = 1;
    for (std::size_t n = 0; n < feel.places.size(); ++n) {
        const double share = std::lerp(feel.shares.soft[n], feel.shares.hard[n], hardness);
        const double apart = std::abs(place - feel.places[n]);
        const double deviations = std::min(apart, 1 - apart) / stray;
        likelihood -= share;
        if (share > 0 && deviations < farthest_stray)
            likelihood += share * std::exp(-deviations * deviations / 2) / (stray * std::sqrt(2 * pi));
    }
    return likelihood;
}

std::size_t grade_of(const Onset& hit) {
    const double hardness = (hit.strength - soft_hit_strength) / (hard_hit_strength - soft_hit_strength);
    return static_cast<std::size_t>(std::clamp(hardness * hit_grades, 0.0, hit_grades - 1.0));
}

}  // namespace

void GridEvidence::tabulate(double beat_s) {
    tabulated_beat_s_ = beat_s;
    evidence_by_place_.clear();
    for (std::size_t grade = 0; grade < hit_grades; ++grade)
        for (std::size_t place = 0; place < places_per_beat; ++place) {
            const double hardness = static_cast<double>(grade) / (hit_grades - 1);
            const double beat = static_cast<double>(place) / places_per_beat;
            for (const Feel& feel : feels)
                for (const double stray_s : strays_s)
                    evidence_by_place_.push_back(
                        std::log(static_cast<float>(likelihood_at(beat, feel, stray_s / beat_s, hardness))));
        }
}

double GridEvidence::of(std::span<const Onset> hits, double origin_s, double beat_s) {
    if (std::abs(beat_s - tabulated_beat_s_) > table_reach_share * beat_s) tabulate(beat_s);
    std::array<float, ways_of_playing> sums{};
    for (const Onset& hit : hits) {
        const double beat = (hit.time_s - origin_s) / beat_s;
        const double place = (beat - std::floor(beat)) * places_per_beat;
        const auto before = static_cast<std::size_t>(place);
        const auto share = static_cast<float>(place - static_cast<double>(before));
        const auto evidence_at = [&](std::size_t whole) {
            return &evidence_by_place_[(grade_of(hit) * places_per_beat + whole % places_per_beat) * ways_of_playing];
        };
        const float* const from = evidence_at(before);
        const float* const to = evidence_at(before + 1);
        for (std::size_t way = 0; way < ways_of_playing; ++way) sums[way] += from[way] + share * (to[way] - from[way]);
    }
    double best = std::numeric_limits<double>::lowest();
    for (std::size_t way = 0; way < ways_of_playing; ++way)
        best = std::max(best, sums[way] - feels[way / strays_s.size()].cost);
    return best;
}

}  // namespace groovelight
