#include "deck/grid_editor.hpp"

#include "core/track/track.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <utility>
#include <vector>

namespace groovelight {
namespace {

// Taps that are closer together or further apart than these start a new count.
constexpr double shortest_tap_gap_s = 0.15;
constexpr double longest_tap_gap_s = 2;
/// A finger is never as exact as the hit that it meant, which is looked for this far to either side.
constexpr double tap_reach_s = 0.06;
// An analysis that is wrong is mostly out by one of these ratios, and then still far more exact than taps. The taps
// must agree with it to within this share.
constexpr std::array simple_tempo_ratios{1.0, 2.0, 0.5, 1.5, 2 / 3.0, 4 / 3.0, 0.75};
constexpr double tempo_tolerance = 0.03;

/// Returns the time of the strongest clear hit near a tap, or the tap's own if there is none.
double onto_a_hit(const Analysis* analysis, double time_s) {
    if (analysis == nullptr) return time_s;
    const std::vector<Onset>& onsets = analysis->onsets;
    const auto first_from = [&](double from_s) {
        return std::partition_point(onsets.begin(), onsets.end(),
                                    [&](const Onset& each) { return each.time_s < from_s; });
    };
    Onset best{.time_s = time_s, .strength = 0};
    const auto end = first_from(time_s + tap_reach_s);
    for (auto onset = first_from(time_s - tap_reach_s); onset != end; ++onset)
        if (onset->clarity >= 1 && onset->strength > best.strength) best = *onset;
    return best.time_s;
}

/// Returns the simple ratio of a tapped tempo to the analysed or imported one, or `off` if there is none.
double ratio_to_plain(double plain_bpm, double bpm) {
    for (const double ratio : simple_tempo_ratios)
        if (std::abs(plain_bpm * ratio / bpm - 1) < tempo_tolerance) return ratio;
    return off;
}

}  // namespace

/// Counts a tap. From a bar's worth on, it returns the beat and the first tap's place on the line that fits them all.
GridEditor::Tapped GridEditor::tap(double position_s, double travel_s) noexcept {
    const double gap_s = travel_s - last_travel_s_;
    last_travel_s_ = travel_s;
    if (is_off(gap_s) || gap_s < shortest_tap_gap_s || gap_s > longest_tap_gap_s) {
        taps_ = {};
        first_position_s_ = position_s;
        first_travel_s_ = travel_s;
    }
    const double taps_before = taps_.weight;
    taps_.add(taps_before, travel_s - first_travel_s_);
    if (taps_.weight < beats_per_bar) return {};
    return {.beat_s = taps_.slope(), .first_s = first_position_s_ + taps_.intercept()};
}

void GridEditor::edit(ControlId action, ControlValues& values, const Track* track, double position_s,
                      double travel_s) noexcept {
    const GridMarks marks = GridMarks::of(values, action.index);
    const BeatGrid grid(track, values, action.index);
    const Analysis* const analysis = track != nullptr ? track->analysis() : nullptr;
    const bool has_imported = track != nullptr && track->imported_beats() != nullptr;
    double& bpm = values[{Control::grid_bpm, action.index}];
    double& scale = values[{Control::grid_scale, action.index}];
    double& anchor_s = values[{Control::grid_anchor, action.index}];
    const auto multiply = [&](double factor) {
        const double product = factor * grid.scale();
        const ControlSpec& range = spec_of(Control::grid_scale);
        if (grid.exists() && product >= range.low && product <= range.high) scale = product;
    };
    const auto move_anchor = [&](double place_s) {
        anchor_s = place_s;
        // A corrected grid no longer follows the tempo range, so it keeps the scale that the range has given it.
        if (grid.scale() != 1) scale = grid.scale();
    };
    const auto start_afresh = [&](bool is_imported) {
        bpm = off;
        scale = off;
        anchor_s = off;
        if (has_imported) values[{Control::grid_imported, action.index}] = is_imported ? 1 : 0;
    };
    switch (action.control) {
    case Control::grid_halve: multiply(0.5); break;
    case Control::grid_double: multiply(2); break;
    case Control::grid_here: move_anchor(position_s); break;
    case Control::grid_shift: move_anchor(grid.time_of(0) + values[action] / 1000); break;
    case Control::grid_tempo:
        anchor_s = grid.exists() ? grid.time_of(beats_per_bar * std::round(grid.beat_at(position_s) / beats_per_bar))
                                 : onto_a_hit(analysis, position_s);
        bpm = values[action];
        scale = off;
        break;
    case Control::grid_reset: start_afresh(true); break;
    case Control::grid_switch:
        if (has_imported) start_afresh(!marks.is_imported);
        break;
    case Control::grid_tap:
        if (const Tapped tapped = tap(position_s, travel_s); !is_off(tapped.beat_s)) {
            const BeatGrid plain(track, {.scale = 1, .is_imported = marks.is_imported}, TempoRange());
            scale = ratio_to_plain(plain.bpm(), 60 / tapped.beat_s);
            bpm = is_off(scale) ? 60 / tapped.beat_s : off;
            anchor_s = onto_a_hit(analysis, tapped.first_s);
        }
        break;
    default: break;
    }
}

}  // namespace groovelight
