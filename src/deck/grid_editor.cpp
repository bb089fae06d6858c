#include "deck/grid_editor.hpp"

#include <algorithm>

namespace groovelight {
namespace {

/// A finger is never as exact as the hit that it meant.
double onto_a_hit(const Analysis* analysis, double time_s) {
    constexpr double reach_s = 0.06;
    if (analysis == nullptr) return time_s;
    Onset best{time_s, 0};
    auto onset = std::partition_point(analysis->onsets.begin(), analysis->onsets.end(),
                                      [&](const Onset& each) { return each.time_s < time_s - reach_s; });
    for (; onset != analysis->onsets.end() && onset->time_s < time_s + reach_s; ++onset)
        if (onset->clarity >= 1 && onset->strength > best.strength) best = *onset;
    return best.time_s;
}

/// An analysis that is wrong is mostly out by a simple ratio, and then still far more exact than taps.
double ratio_to_analysed(const Analysis* analysis, double bpm) {
    for (const double ratio : {1.0, 2.0, 0.5, 1.5, 2 / 3.0, 4 / 3.0, 0.75})
        if (analysis != nullptr && std::abs(analysis->bpm * ratio / bpm - 1) < 0.03) return ratio;
    return off;
}

}  // namespace

GridEditor::Tapped GridEditor::tap(double position_s, double travel_s) noexcept {
    const double gap_s = travel_s - std::exchange(last_travel_s_, travel_s);
    if (is_off(gap_s) || gap_s < 0.15 || gap_s > 2) {
        sums_ = {};
        first_position_s_ = position_s;
        first_travel_s_ = travel_s;
    }
    const double x = sums_[0];
    const double y = travel_s - first_travel_s_;
    sums_ = {x + 1, sums_[1] + x, sums_[2] + x * x, sums_[3] + y, sums_[4] + x * y};
    if (sums_[0] < beats_per_bar) return {};
    const double beat_s = (sums_[0] * sums_[4] - sums_[1] * sums_[3]) / (sums_[0] * sums_[2] - sums_[1] * sums_[1]);
    return {beat_s, first_position_s_ + (sums_[3] - beat_s * sums_[1]) / sums_[0]};
}

void GridEditor::edit(ControlId action, ControlValues& values, const Analysis* analysis, double position_s,
                      double travel_s) noexcept {
    const BeatGrid grid(analysis, values, action.index);
    double& bpm = values[{Control::grid_bpm, action.index}];
    double& scale = values[{Control::grid_scale, action.index}];
    double& anchor_s = values[{Control::grid_anchor, action.index}];
    const auto multiply = [&](double factor) {
        const double product = factor * (is_off(scale) ? 1 : scale);
        const ControlSpec& range = spec_of(Control::grid_scale);
        if (grid.exists() && product >= range.low && product <= range.high) scale = product;
    };
    switch (action.control) {
    case Control::grid_halve: multiply(0.5); break;
    case Control::grid_double: multiply(2); break;
    case Control::grid_here: anchor_s = position_s; break;
    case Control::grid_shift: anchor_s = grid.time_of(0) + values[action] / 1000; break;
    case Control::grid_reset: bpm = scale = anchor_s = off; break;
    case Control::grid_tap:
        if (const Tapped tapped = tap(position_s, travel_s); !is_off(tapped.beat_s)) {
            scale = ratio_to_analysed(analysis, 60 / tapped.beat_s);
            bpm = is_off(scale) ? 60 / tapped.beat_s : off;
            anchor_s = onto_a_hit(analysis, tapped.first_s);
        }
        break;
    default: break;
    }
}

}  // namespace groovelight
