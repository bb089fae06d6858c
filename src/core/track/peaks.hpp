#pragma once

#include "core/base/units.hpp"

#include <array>
#include <cstddef>
#include <cstdint>
#include <deque>
#include <mutex>
#include <span>

namespace groovelight {

/// The extent of the sound over a stretch of frames, in 255ths of full scale. It is laid out as two RGB texels.
struct Peak {
    std::uint8_t below = 0;
    std::uint8_t above = 0;
    std::uint8_t rms = 0;
    std::array<std::uint8_t, 3> bands{};  // These are the square roots of the RMS of bass, middle and treble.
};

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

private:
    struct Sum {
        float low = 0;
        float high = 0;
        /// The first is of the whole sound, and the rest are of each band.
        std::array<float, 4> squares{};
        /// It counts frames at the finest level, and bins of the level below at any other.
        int parts = 0;
    };
    void add_to_finest_bin(std::span<const StereoFrame> frames);
    void close_bin(std::size_t level);

    float bass_share_;
    float treble_share_;
    std::array<float, 4> poles_{};  // Each crossover has two.
    mutable std::mutex mutex_;
    std::array<std::deque<Peak>, level_count> levels_;
    std::array<Sum, level_count> open_{};
};

}  // namespace groovelight
