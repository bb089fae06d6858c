#include "core/track/beat_grid.hpp"

#include "core/track/track.hpp"

#include <algorithm>

namespace groovelight {
namespace {

template <typename ValueOf> GridMarks grid_marks_by(const ValueOf& value_of) {
    const double shift_s = value_of(Control::import_shift);
    return {.bpm = value_of(Control::grid_bpm),
            .scale = value_of(Control::grid_scale),
            .anchor_s = value_of(Control::grid_anchor),
            .is_imported = value_of(Control::grid_imported) > 0,
            .import_shift_s = is_off(shift_s) ? 0 : shift_s};
}

}  // namespace

GridMarks GridMarks::of(const Marks& marks) noexcept {
    return grid_marks_by([&](Control mark) { return marks.get(mark); });
}

GridMarks GridMarks::of(const ControlValues& values, std::size_t deck) noexcept {
    return grid_marks_by([&](Control mark) { return values.get(mark, deck); });
}

TempoRange tempo_range_of(const ControlValues& values) noexcept {
    return {.slowest_bpm = values.get(Control::tempo_slowest), .fastest_bpm = values.get(Control::tempo_fastest)};
}

BeatGrid::BeatGrid(const Analysis* analysis, const ImportedBeats* imported, const GridMarks& marks,
                   TempoRange range) noexcept
    : bpm_(marks.bpm), scale_(is_off(marks.scale) ? 1 : marks.scale) {
    const auto rest_on = [this](const auto& source) {
        beats_s_ = source.beats_s;
        bpm_ = source.bpm;
        anchor_beat_ = static_cast<double>(source.first_downbeat);
    };
    if (is_off(marks.bpm) && marks.is_imported && imported != nullptr) {
        rest_on(*imported);
        shift_s_ = marks.import_shift_s;
    } else if (is_off(marks.bpm) && analysis != nullptr && analysis->beats_s.size() >= 2) {
        rest_on(*analysis);
        is_analysed_ = true;
        if (!marks.has_corrections()) scale_ = range.scale_for(bpm_, analysis->likely_scale);
    }
    if (!is_off(marks.anchor_s)) anchor_beat_ = plain_beat_at(marks.anchor_s);
}

BeatGrid::BeatGrid(const Track* track, const GridMarks& marks, TempoRange range) noexcept
    : BeatGrid(track != nullptr ? track->analysis() : nullptr, track != nullptr ? track->imported_beats() : nullptr,
               marks, range) {}

/// Returns the beat at a time, before the DJ's scale and anchor are applied.
double BeatGrid::plain_beat_at(double time_s) const noexcept {
    if (beats_s_.empty()) return time_s * bpm_ / 60;
    time_s -= shift_s_;
    const double inside_s = std::clamp(time_s, beats_s_.front(), beats_s_.back());
    const auto next = std::upper_bound(beats_s_.begin() + 1, beats_s_.end() - 1, inside_s);
    const double next_s = *next;
    const double previous_s = *(next - 1);
    return static_cast<double>(next - beats_s_.begin()) - (next_s - inside_s) / (next_s - previous_s) +
           (time_s - inside_s) * bpm_ / 60;
}

double BeatGrid::time_of(double beat) const noexcept {
    const double plain = beat / scale_ + anchor_beat_;
    if (beats_s_.empty() || is_off(plain)) return plain * 60 / bpm_;
    const double inside = std::clamp(plain, 0.0, static_cast<double>(beats_s_.size() - 1));
    const std::size_t before = std::min(static_cast<std::size_t>(inside), beats_s_.size() - 2);
    return std::lerp(beats_s_[before], beats_s_[before + 1], inside - static_cast<double>(before)) +
           (plain - inside) * 60 / bpm_ + shift_s_;
}

double BeatGrid::beat_s_near(double time_s) const noexcept {
    const double beat = beat_at(time_s);
    return (time_of(beat + beats_per_bar) - time_of(beat - beats_per_bar)) / (2 * beats_per_bar);
}

}  // namespace groovelight
