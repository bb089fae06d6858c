#pragma once

#include "core/units.hpp"

#include <array>
#include <cstdint>
#include <deque>
#include <mutex>
#include <span>

namespace groovelight {

/// The extent of the sound over a stretch of frames, in 255ths of full scale. Laid out as one RGBA texel.
struct Peak {
    std::uint8_t below = 0;
    std::uint8_t above = 0;
    std::uint8_t rms = 0;
    std::uint8_t present = 0;  // 255 within the track, 0 outside it
};

/// A waveform at every power-of-two scale, so that drawing any stretch costs the same.
/// One thread appends while others read. Not for the audio thread.
class Peaks {
public:
    static constexpr std::int64_t finest_bin_frames = 32;
    static constexpr std::size_t level_count = 20;

    void append(std::span<const StereoFrame> frames);
    /// Closes the last, partly filled bin of each level.
    void finish();

    /// A bin of `level` covers `finest_bin_frames << level` frames. Bins outside the track come back empty.
    void read(std::size_t level, std::int64_t first_bin, std::span<Peak> out) const;

private:
    struct Sum {
        float low = 0;
        float high = 0;
        float mean_square = 0;
        int parts = 0;
    };
    void close_bin(std::size_t level);

    mutable std::mutex mutex_;
    std::array<std::deque<Peak>, level_count> levels_;
    std::array<Sum, level_count> open_{};
};

}  // namespace groovelight
