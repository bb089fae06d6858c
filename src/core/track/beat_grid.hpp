#pragma once

#include "core/track/analysis.hpp"
#include "core/track/imported_beats.hpp"
#include "core/track/marks.hpp"
#include "core/track/tempo_range.hpp"

#include <cmath>
#include <cstddef>
#include <span>

namespace groovelight {

inline constexpr int beats_per_bar = 4;

class Track;

/// The marks that shape a track's grid. They are the values of the `grid.` controls and of `import.shift`.
struct GridMarks {
    double bpm = off;
    double scale = off;
    double anchor_s = off;
    bool is_imported = false;
    double import_shift_s = 0;

    static GridMarks of(const Marks& marks) noexcept;
    static GridMarks of(const ControlValues& values, std::size_t deck) noexcept;
    bool has_corrections() const noexcept { return !is_off(bpm) || !is_off(scale) || !is_off(anchor_s); }
};

/// Returns the range that `tempo.slowest` and `tempo.fastest` give.
TempoRange tempo_range_of(const ControlValues& values) noexcept;

/// A track's beats with the DJ's corrections, carried on past both ends. Beat 0 starts a bar.
/// It refers to the analysis or the imported beats, and never allocates.
class BeatGrid {
public:
    /// Either pointer may be null. Only analysed beats that the DJ has not corrected are brought into the range.
    BeatGrid(const Analysis* analysis, const ImportedBeats* imported, const GridMarks& marks,
             TempoRange range) noexcept;
    /// `track` may be null.
    BeatGrid(const Track* track, const GridMarks& marks, TempoRange range) noexcept;
    BeatGrid(const Track* track, const ControlValues& values, std::size_t deck) noexcept
        : BeatGrid(track, GridMarks::of(values, deck), tempo_range_of(values)) {}
    /// Makes a constant grid that starts at 0 s.
    explicit BeatGrid(double bpm) noexcept : bpm_(bpm) {}

    /// Returns false if the track has no tempo. Everything else is then `off`.
    bool exists() const noexcept { return !is_off(bpm_); }
    /// Returns the mean tempo over the whole track.
    double bpm() const noexcept { return bpm_ * scale_; }
    /// Returns what the tempo has been multiplied by, whether by the DJ or to bring it into the range.
    double scale() const noexcept { return scale_; }
    /// Returns true if it rests on the analysed beats, and not on imported ones or a tapped tempo.
    bool is_analysed() const noexcept { return is_analysed_; }
    double beat_at(double time_s) const noexcept { return (plain_beat_at(time_s) - anchor_beat_) * scale_; }
    double time_of(double beat) const noexcept;
    double nearest_s(double time_s) const noexcept { return time_of(std::round(beat_at(time_s))); }
    /// Returns the length of a beat near that time, evened over two bars.
    double beat_s_near(double time_s) const noexcept;

private:
    double plain_beat_at(double time_s) const noexcept;

    std::span<const double> beats_s_;  // It is empty for a tapped tempo.
    double bpm_;
    double scale_ = 1;
    double shift_s_ = 0;
    double anchor_beat_ = 0;
    bool is_analysed_ = false;
};

}  // namespace groovelight
