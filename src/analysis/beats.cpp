#include "analysis/beats.hpp"

#include "analysis/beat_tracker.hpp"
#include "analysis/loop_fit.hpp"
#include "analysis/octave.hpp"
#include "analysis/tempo.hpp"
#include "core/track/beat_grid.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <cmath>
#include <cstddef>
#include <optional>
#include <span>
#include <utility>
#include <vector>

namespace groovelight {
namespace {

/// The bass on a track's first beat, and on those whole bars after it, counts for this much more.
constexpr double first_beat_weight = 1.5;
/// Two tempos are the same if they are this near, which is 2 %.
constexpr double same_tempo_octaves = 0.03;
/// The octave is judged only for a loop of more beats than this.
constexpr int most_unjudged_beats = 4 * beats_per_bar;

/// Returns the sum of the values on each beat of a bar, with the bars counted from the first beat.
std::array<double, beats_per_bar> sums_over_bars(const Flux& flux, const std::vector<float>& values,
                                                 std::span<const double> beats_s) {
    std::array<double, beats_per_bar> sums{};
    for (std::size_t n = 0; n < beats_s.size(); ++n) sums[n % sums.size()] += value_near(flux, values, beats_s[n]);
    return sums;
}

/// Returns which of the first beats starts a bar. Bars mostly start with the bass, and tracks with a bar. If every
/// second beat is really an offbeat, the bar starts on one of the louder ones, even where the bass plays between them.
std::size_t first_downbeat_of(const Flux& flux, std::span<const double> beats_s, bool has_offbeats) {
    std::array<double, beats_per_bar> bass = sums_over_bars(flux, flux.bass, beats_s);
    bass[0] *= first_beat_weight;
    if (!has_offbeats) return static_cast<std::size_t>(std::max_element(bass.begin(), bass.end()) - bass.begin());
    const auto rise = sums_over_bars(flux, accents_of(flux, {.ratio = 0, .bass = 0, .rise = 1}), beats_s);
    const std::size_t first = rise[1] + rise[3] > rise[0] + rise[2] ? 1 : 0;
    return bass[first + 2] > bass[first] ? first + 2 : first;
}

/// Returns how many octaves faster the beats are than those of the loop.
double octaves_above(const LoopFit& loop, std::span<const double> beats_s) {
    return std::log2(loop.length_s / loop.beat_count / mean_beat_s(beats_s));
}

/// Returns false if beats were heard at another tempo than the loop's, unless the loop has a usual count of them.
bool is_credible(const LoopFit& loop, std::span<const double> heard_s) {
    if (heard_s.empty() || std::has_single_bit(static_cast<unsigned>(loop.beat_count))) return true;
    return std::abs(std::remainder(octaves_above(loop, heard_s), 1.0)) < same_tempo_octaves;
}

/// Returns a loop's beats. If beats were heard too, these keep their octave, since the DJ's corrections are multiples
/// of that.
std::vector<double> loop_beats(const LoopFit& loop, std::span<const double> heard_s) {
    double beat_s = loop.length_s / loop.beat_count;
    if (!heard_s.empty()) beat_s /= std::exp2(std::round(octaves_above(loop, heard_s)));
    std::vector<double> beats_s(
        std::max<std::size_t>(static_cast<std::size_t>(std::lround(loop.length_s / beat_s)), 2));
    for (std::size_t n = 0; n < beats_s.size(); ++n) beats_s[n] = loop.start_s + static_cast<double>(n) * beat_s;
    return beats_s;
}

}  // namespace

void find_beats(const Flux& flux, double duration_s, Analysis& analysis) {
    std::vector<double> beats_s = heard_beats(flux, analysis.onsets);
    std::optional<LoopFit> loop = fit_loop(analysis.onsets, duration_s);
    if (loop && !is_credible(*loop, beats_s)) loop.reset();
    if (loop) beats_s = loop_beats(*loop, beats_s);
    if (beats_s.empty()) return;

    // The tempo is kept to four decimals, and the beats to a microsecond.
    analysis.bpm = std::round(60 / mean_beat_s(beats_s) * 1e4) / 1e4;
    // A few bars show too little of their pattern to judge the octave by, so they get the one that is usual.
    analysis.likely_scale = loop && loop->beat_count <= most_unjudged_beats
                                ? std::exp2(std::round(-octaves_above(*loop, beats_s)))
                                : likely_scale_of(flux, analysis.onsets, beats_s);
    analysis.first_downbeat = loop ? 0 : first_downbeat_of(flux, beats_s, analysis.likely_scale < 1);
    for (double& beat_s : beats_s) beat_s = std::round(std::max(beat_s, 0.0) * 1e6) / 1e6;
    analysis.beats_s = std::move(beats_s);
}

}  // namespace groovelight
