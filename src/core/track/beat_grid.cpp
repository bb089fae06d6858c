#include "core/track/beat_grid.hpp"

#include <algorithm>

namespace groovelight {

BeatGrid::BeatGrid(const Analysis* analysis, double bpm, double scale, double anchor_s) noexcept
    : bpm_(bpm), scale_(is_off(scale) ? 1 : scale) {
    if (is_off(bpm) && analysis != nullptr && analysis->beats_s.size() >= 2) {
        beats_s_ = analysis->beats_s;
        bpm_ = analysis->bpm;
        anchor_beat_ = static_cast<double>(analysis->first_downbeat);
    }
    if (!is_off(anchor_s)) anchor_beat_ = plain_beat_at(anchor_s);
}

/// Returns the beat at a time, before the DJ's scale and anchor are applied.
double BeatGrid::plain_beat_at(double time_s) const noexcept {
    if (beats_s_.empty()) return time_s * bpm_ / 60;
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
           (plain - inside) * 60 / bpm_;
}

double BeatGrid::beat_s_near(double time_s) const noexcept {
    const double beat = beat_at(time_s);
    return (time_of(beat + beats_per_bar) - time_of(beat - beats_per_bar)) / (2 * beats_per_bar);
}

}  // namespace groovelight
