#pragma once

#include "analysis/decimator.hpp"
#include "analysis/key_tally.hpp"
#include "analysis/partials.hpp"
#include "core/base/units.hpp"
#include "core/track/musical_key.hpp"

#include <complex>
#include <cstddef>
#include <optional>
#include <span>
#include <vector>

namespace groovelight {

/// Hears a track in pieces of any length, and tells its key. It follows the track's own tuning, and keeps no more than
/// a minute's partials.
class KeyFinder {
public:
    explicit KeyFinder(double sample_rate_hz);

    void add(std::span<const StereoFrame> frames);
    /// Call it once, after the last piece. Sound without pitch has no key.
    std::optional<MusicalKey> finish();

private:
    void take_windows();
    void tally_passage(std::size_t window_count);

    Decimator decimator_;
    PartialFinder partial_finder_;
    std::vector<StereoFrame> decimated_;         // The next window starts with these.
    std::vector<std::vector<Partial>> windows_;  // These wait until the tuning of their passage is known.
    std::complex<double> tuning_sum_;            // A turn of its angle is a semitone.
    double tuning_semitones_ = 0;                // The track is this sharp.
    KeyTally tally_;
};

}  // namespace groovelight
