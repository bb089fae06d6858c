#pragma once

#include "core/track/analysis.hpp"

#include <cmath>
#include <cstddef>
#include <span>

namespace groovelight {

inline constexpr int beats_per_bar = 4;

/// A track's beats with the DJ's corrections, carried on past both ends. Beat 0 starts a bar.
/// It refers to the analysis, and never allocates.
class BeatGrid {
public:
    /// `analysis` may be null. The corrections are the values of the `grid.` controls.
    BeatGrid(const Analysis* analysis, double bpm, double scale, double anchor_s) noexcept;
    BeatGrid(const Analysis* analysis, const ControlValues& values, std::size_t deck) noexcept
        : BeatGrid(analysis, values.get(Control::grid_bpm, deck), values.get(Control::grid_scale, deck),
                   values.get(Control::grid_anchor, deck)) {}

    /// Returns false if the track has no tempo. Everything else is then `off`.
    bool exists() const noexcept { return !is_off(bpm_); }
    /// Returns the mean tempo over the whole track.
    double bpm() const noexcept { return bpm_ * scale_; }
    double beat_at(double time_s) const noexcept { return (plain_beat_at(time_s) - anchor_beat_) * scale_; }
    double time_of(double beat) const noexcept;
    double nearest_s(double time_s) const noexcept { return time_of(std::round(beat_at(time_s))); }
    /// Returns the length of a beat near that time, evened over two bars.
    double beat_s_near(double time_s) const noexcept;

private:
    double plain_beat_at(double time_s) const noexcept;

    std::span<const double> beats_s_;  // It is empty for a tapped tempo.
    double bpm_;
    double scale_;
    double anchor_beat_ = 0;
};

}  // namespace groovelight
