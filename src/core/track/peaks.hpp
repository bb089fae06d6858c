#pragma once

#include "core/base/units.hpp"
#include "core/track/band_splitter.hpp"
#include "core/track/track_levels.hpp"

#include <array>
#include <cstddef>
#include <cstdint>
#include <deque>
#include <mutex>
#include <span>

namespace groovelight {

/// A waveform at every power-of-two scale, so that drawing any stretch costs the same.
/// One thread appends while others read. It locks, and so is not for the audio thread.
class Peaks {
public:
    static constexpr std::int64_t finest_bin_frames = 32;
    static constexpr std::size_t level_count = 20;

    explicit Peaks(double sample_rate_hz);

    void append(std::span<const StereoFrame> frames);
    /// Closes the last, partly filled bin of each level.
    void finish();

    /// Copies bins into `out`. One of `level` covers `finest_bin_frames << level` frames, and those outside the track
    /// come back empty.
    void read(std::size_t level, std::int64_t first_bin, std::span<Peak> out) const;
    std::int64_t bin_count(std::size_t level) const;
    /// Returns the level whose bins are nearest to that many frames.
    static std::size_t level_for(double bin_frames);
    /// Returns the levels of what has arrived so far.
    TrackLevels track_levels() const;
    bool finished() const;

private:
    struct Sum {
        float low = 0;
        float high = 0;
        float squares = 0;
        BandSplitter::Lanes band_squares{};
        /// It counts frames at the finest level, and bins of the level below at any other.
        int parts = 0;
    };
    void add_to_finest_bin(std::span<const StereoFrame> frames);
    void close_bin(std::size_t level);

    BandSplitter splitter_;
    std::size_t hit_level_;
    std::size_t passage_level_;
    mutable std::mutex mutex_;
    std::array<std::deque<Peak>, level_count> levels_;
    std::array<Sum, level_count> open_{};
    TrackLevelMeter meter_;
    bool finished_ = false;
};

}  // namespace groovelight
