#pragma once

#include "core/track/tempo_range.hpp"
#include "library/import/imports.hpp"
#include "library/tracks/track_loading.hpp"

namespace groovelight {

/// What `analyze` tells of one track: its analysis, with the marks and the grid that a deck would give it.
class TrackReport {
public:
    /// Analyses the track. Throws Error if it cannot.
    TrackReport(const Path& path, const LoadOptions& options, const Imports& imports, const ControlValues& controls,
                const Warn& warn);

    // These return one line, without its end.
    std::string summary() const;
    std::string json() const;
    /// Writes label files for Audacity, whose names start with `stem`. Throws Error.
    void write_labels(const Path& stem) const;

private:
    void find_beats(TempoRange range);

    Path path_;
    AnalysedFile file_;
    TrackMarks marks_;
    KeyNotation notation_;
    std::optional<MusicalKey> key_;
    std::vector<double> onsets_s_;
    double bpm_ = off;
    std::vector<double> beats_s_;
    /// The first of those beats has this place in its bar, counted from 0.
    std::size_t first_count_ = 0;
};

}  // namespace groovelight
