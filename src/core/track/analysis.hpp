#pragma once

#include "core/controls/controls.hpp"
#include "core/track/musical_key.hpp"

#include <cmath>
#include <cstddef>
#include <vector>

namespace groovelight {

/// A jump lands this long before an onset, which is two degrees of the record, so that the attack is whole.
inline constexpr double onset_lead_s = 0.01;

struct Onset {
    double time_s = 0;
    double strength = 1;  // It runs from 0 to 1, which is as hard as this track's hits get.
    double clarity = 1;   // It stands this far above the detector's threshold, which is 1.

    /// Returns true if the onset is marked at this value of the sensitivity control. The clarity that it needs goes
    /// from 4 at a sensitivity of 0, through 1 in the middle, to a quarter at 1.
    bool shows_at(double sensitivity) const noexcept { return clarity >= std::exp2(2 - 4 * sensitivity); }
    bool operator==(const Onset&) const = default;
};

/// What is known about a track once it has been heard through.
struct Analysis {
    std::vector<Onset> onsets{};    // They are in order, and include those that only the highest sensitivity shows.
    std::vector<double> beats_s{};  // There are none, or at least two.
    double bpm = off;
    std::size_t first_downbeat = 0;  // This is the index of the first beat that starts a bar.
    /// A DJ would count this many beats for each of these: a half, one or two. It is kept apart from `bpm` because the
    /// stored corrections of `grid.scale` are multiples of that.
    double likely_scale = 1;
    std::optional<MusicalKey> key{};
    double loudness_lufs = off;
    double peak = 0;

    /// Returns the times of the onsets that are marked at this sensitivity.
    std::vector<double> onsets_s(double sensitivity = 0.5) const {
        std::vector<double> times_s;
        for (const Onset& onset : onsets)
            if (onset.shows_at(sensitivity)) times_s.push_back(onset.time_s);
        return times_s;
    }
};

}  // namespace groovelight
