#include "analysis/loop_fit.hpp"

#include "analysis/grid_evidence.hpp"
#include "core/track/beat_grid.hpp"

#include <algorithm>
#include <bit>
#include <cmath>
#include <cstddef>
#include <span>

namespace groovelight {
namespace {

// All evidence and costs here are natural logarithms of odds.

// A loop has a tempo in this range, and lasts from half a bar to eight slow bars.
constexpr double slowest_loop_bpm = 59.5;
constexpr double fastest_loop_bpm = 190;
constexpr int fewest_loop_beats = 2;
constexpr double longest_loop_s = 33;
/// Most breaks lie in the octave above this tempo.
constexpr double slowest_usual_bpm = 78;

/// Onsets count from this clarity, so that soft notes are heard.
constexpr double least_loop_clarity = 0.8;
/// Any cut makes an onset at the start of a file, so those before this time are no evidence.
constexpr double cut_splash_s = 0.07;
// After that there must be this many clear hits that are stronger than the beating of a bell's ring. The last onset
// must lie beyond this share of the file.
constexpr std::ptrdiff_t fewest_loop_hits = 2;
constexpr double least_hit_strength = 0.2;
constexpr double least_filled_share = 0.45;
// A loop needs this much evidence in all. It needs this much for each hit too, or else a long clip whose tempo drifts
// could pass by fitting in one stretch.
constexpr double least_loop_evidence = 4;
constexpr double least_evidence_per_hit = 0.2;

// Most loops have 2, 4, 8 or more beats by doubling. Other whole bars of three or four cost the first of these, and any
// other count the second.
constexpr double odd_bars_cost = 4;
constexpr double odd_beats_cost = 7;
/// A short sound is seldom half a bar.
constexpr double half_bar_cost = 2;
// A loop mostly starts with a hit of this strength. A phrase, or a clip that was cut anywhere, often does not.
constexpr double usual_start_strength = 0.6;
constexpr double soft_start_cost = 2;

// The cut may be early or late by up to this many of these steps. One that is this far out costs 1.
constexpr double cut_step_s = 0.003;
constexpr int cut_steps = 13;
constexpr double usual_cut_error_s = 0.025;

// An MP3 that does not declare its padding starts with at least this much silence, and ends with up to this many steps.
constexpr double least_padding_s = 0.02;
constexpr double padding_step_s = 0.001;
constexpr int padding_steps = 55;
constexpr double padding_cost = 3;

// A sequencer's loop is this near the length that a whole number of BPM gives, as one file in a hundred is by chance.
constexpr double sequenced_error_s = 0.0001;
constexpr double sequenced_evidence = 3.5;
/// Clips are often cut to a multiple of this time, and many such lengths give a whole tempo too.
constexpr double round_length_s = 0.05;

// Rival grids run through each of the first few hits. From one to the next, the end of the file moves by this time.
constexpr std::size_t rival_origins = 6;
constexpr double rival_step_s = 0.008;
/// A rival is free to choose its tempo and phase, so it must win by this much.
constexpr double rival_margin = 6;

struct WeighedLoop {
    LoopFit loop;
    double evidence = 0;
};

double cost_of_count(int beat_count) {
    constexpr int beats_per_waltz_bar = 3;
    if (beat_count < beats_per_bar) return beat_count == fewest_loop_beats ? half_bar_cost : odd_bars_cost;
    if (std::has_single_bit(static_cast<unsigned>(beat_count))) return 0;
    return beat_count % beats_per_bar == 0 || beat_count % beats_per_waltz_bar == 0 ? odd_bars_cost : odd_beats_cost;
}

bool has_sequenced_length(double duration_s, int beat_count) {
    const double whole_bpm = std::round(60 * beat_count / duration_s);
    return std::abs(60 * beat_count / whole_bpm - duration_s) < sequenced_error_s &&
           std::abs(std::remainder(duration_s, round_length_s)) > sequenced_error_s;
}

bool has_rhythm(std::span<const Onset> hits, double duration_s) {
    const auto is_firm = [](const Onset& hit) { return hit.clarity >= 1 && hit.strength >= least_hit_strength; };
    return std::count_if(hits.begin(), hits.end(), is_firm) >= fewest_loop_hits &&
           hits.back().time_s >= least_filled_share * duration_s;
}

/// Returns the best way to lay a whole number of beats over the file, whose sound begins at `first_sound_s`.
WeighedLoop best_loop(std::span<const Onset> hits, double first_sound_s, double duration_s) {
    GridEvidence evidence;
    WeighedLoop best;
    const auto weigh = [&](const LoopFit& loop, double origin_s, double cost) {
        const double net =
            evidence.of(hits, origin_s, loop.length_s / loop.beat_count) - cost - cost_of_count(loop.beat_count);
        if (net > best.evidence) best = {loop, net};
    };
    const bool may_be_padded = first_sound_s > least_padding_s && first_sound_s < cut_splash_s;
    const double start_s = may_be_padded ? first_sound_s : 0;
    const int fewest = std::max(static_cast<int>(std::ceil(duration_s * slowest_loop_bpm / 60)), fewest_loop_beats);
    for (int count = fewest; count <= duration_s * fastest_loop_bpm / 60; ++count) {
        const double credit = has_sequenced_length(duration_s, count) ? sequenced_evidence : 0;
        for (int step = -cut_steps; step <= cut_steps; ++step) {
            const double early_s = step * cut_step_s;
            weigh({early_s > least_padding_s ? start_s : 0, duration_s, count}, early_s,
                  std::pow(early_s / usual_cut_error_s, 2) - credit);
        }
        for (int step = 0; may_be_padded && step <= padding_steps; ++step)
            weigh({start_s, duration_s - start_s - step * padding_step_s, count}, start_s, padding_cost);
    }
    return best;
}

/// Returns true if a grid of any tempo and phase has more evidence than this.
bool has_rival(std::span<const Onset> hits, double duration_s, double evidence_to_beat) {
    GridEvidence evidence;
    double beat_s = 60 / fastest_loop_bpm;
    while (beat_s < 60 / slowest_loop_bpm) {
        for (const Onset& origin : hits.first(std::min(rival_origins, hits.size())))
            if (evidence.of(hits, origin.time_s, beat_s) > evidence_to_beat) return true;
        beat_s *= 1 + rival_step_s / duration_s;
    }
    return false;
}

/// The fit says little about the octave, so the beats are counted in the one where most breaks lie.
LoopFit in_usual_octave(LoopFit loop) {
    const double bpm = 60 * loop.beat_count / loop.length_s;
    if (bpm < slowest_usual_bpm) loop.beat_count *= 2;
    else if (bpm >= 2 * slowest_usual_bpm && loop.beat_count % 2 == 0 && loop.beat_count > beats_per_bar)
        loop.beat_count /= 2;
    return loop;
}

}  // namespace

std::optional<LoopFit> fit_loop(const std::vector<Onset>& onsets, double duration_s) {
    if (duration_s > longest_loop_s) return std::nullopt;
    std::vector<Onset> hits = onsets;
    std::erase_if(hits, [](const Onset& hit) { return hit.clarity < least_loop_clarity; });
    const double first_sound_s = hits.empty() ? 0 : hits.front().time_s;
    const bool starts_hard = std::any_of(hits.begin(), hits.end(), [](const Onset& hit) {
        return hit.time_s < cut_splash_s && hit.strength >= usual_start_strength;
    });
    std::erase_if(hits, [](const Onset& hit) { return hit.time_s < cut_splash_s; });
    if (!has_rhythm(hits, duration_s)) return std::nullopt;

    const WeighedLoop best = best_loop(hits, first_sound_s, duration_s);
    const double needed = std::max(least_loop_evidence, least_evidence_per_hit * static_cast<double>(hits.size()));
    if (best.evidence < needed + (starts_hard ? 0 : soft_start_cost)) return std::nullopt;
    if (has_rival(hits, duration_s, best.evidence + rival_margin)) return std::nullopt;
    return in_usual_octave(best.loop);
}

}  // namespace groovelight
