#include "library/marks/imported_grid.hpp"

#include "core/track/beat_grid.hpp"
#include "library/marks/imported_marks.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

namespace groovelight {
namespace {

/// rekordbox rounds each beat to a millisecond, so two beats of one line can be out by this much between them.
constexpr double run_tolerance_s = 0.001;
// A beat lasts between these times, which are 600 and 10 BPM.
constexpr double shortest_imported_beat_s = 0.1;
constexpr double longest_imported_beat_s = 6;
/// This allows a run for every beat of six hours.
constexpr std::size_t most_grid_runs = 100'000;

/// Returns how many whole beats of a run come before the track's start, or lie between it and the run if negative.
double beats_before_start(const GridRun& run) { return std::ceil(-run.first_s / run.beat_s); }

}  // namespace

ImportedGrid ImportedGrid::through(std::span<const double> beats_s, int first_count) {
    ImportedGrid grid{.first_count = first_count};
    for (std::size_t first = 0; first + 1 < beats_s.size();) {
        // A beat of any length between these two would explain the run so far.
        double shortest_s = 0;
        double longest_s = std::numeric_limits<double>::max();
        std::size_t count = 0;
        while (first + count + 1 < beats_s.size()) {
            const double span_s = beats_s[first + count + 1] - beats_s[first];
            const auto beats = static_cast<double>(count + 1);
            const double shorter_s = std::max(shortest_s, (span_s - run_tolerance_s) / beats);
            const double longer_s = std::min(longest_s, (span_s + run_tolerance_s) / beats);
            if (count > 0 && shorter_s > longer_s) break;
            shortest_s = shorter_s;
            longest_s = longer_s;
            ++count;
        }
        grid.runs.push_back({.first_s = beats_s[first], .beat_s = (shortest_s + longest_s) / 2});
        first += count;
    }
    return grid;
}

void ImportedGrid::tidy() {
    std::erase_if(runs, [](const GridRun& run) {
        return !(is_plausible_place(run.first_s) && run.beat_s >= shortest_imported_beat_s &&
                 run.beat_s <= longest_imported_beat_s);
    });
    std::stable_sort(runs.begin(), runs.end(),
                     [](const GridRun& a, const GridRun& b) { return a.first_s < b.first_s; });
    runs.resize(std::min(runs.size(), most_grid_runs));
    first_count = empty() ? 0 : std::clamp(first_count, 0, beats_per_bar - 1);
}

double ImportedGrid::first_beat_s() const {
    const GridRun& run = runs.front();
    return run.first_s + std::max(beats_before_start(run), 0.0) * run.beat_s;
}

ImportedBeats ImportedGrid::beats(double duration_s) const {
    ImportedBeats found;
    const double end_s = std::max(std::min(duration_s, latest_imported_s), std::max(runs.back().first_s, 0.0));
    // This is the place in its bar of the beat that comes next.
    auto count = static_cast<std::int64_t>(first_count + beats_before_start(runs.front()));
    for (auto run = runs.begin(); run != runs.end(); ++run) {
        const bool is_last = run + 1 == runs.end();
        // A run may start off the beat of the one before, and then takes the place of that one's nearest beat.
        const double until_s = is_last ? end_s : run[1].first_s - run->beat_s / 2;
        for (auto beat = run == runs.begin() ? static_cast<std::int64_t>(beats_before_start(*run)) : 0;;
             ++beat, ++count) {
            const double time_s = run->first_s + static_cast<double>(beat) * run->beat_s;
            if (time_s > until_s && (!is_last || found.beats_s.size() >= 2)) break;
            if (time_s < 0) continue;
            if (found.beats_s.empty())
                found.first_downbeat =
                    static_cast<std::size_t>((beats_per_bar - count % beats_per_bar) % beats_per_bar);
            found.beats_s.push_back(time_s);
        }
    }
    found.bpm = 60 * static_cast<double>(found.beats_s.size() - 1) / (found.beats_s.back() - found.beats_s.front());
    return found;
}

}  // namespace groovelight
