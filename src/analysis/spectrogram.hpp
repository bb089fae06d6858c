#pragma once

#include "core/track/track.hpp"

#include <cstddef>
#include <cstdint>
#include <stop_token>
#include <vector>

namespace groovelight {

/// A track's loudness by time and pitch, as an image: pages one above the other, each with time across and
/// the lowest band in its first row. A page's last column repeats the next page's first, so it can be filtered.
struct Spectrogram {
    static constexpr int bands = 96;  // They are evenly spaced in pitch, from 50 Hz to 16 kHz.
    static constexpr int page_width = 4096;
    static constexpr int page_columns = page_width - 1;
    static constexpr std::size_t page_bytes = std::size_t{bands} * page_width;

    double column_s = 0;  // Column n is centred on n times this.
    int pages = 0;
    /// 255 is about as loud as this track gets at that pitch, and 0 is 60 dB below. In a dense mix most of the scale
    /// goes to what rises above the usual level.
    std::vector<std::uint8_t> levels;
};

/// Makes the image of a complete track. If it is stopped, the result is partial.
Spectrogram make_spectrogram(const Track& track, const std::stop_token& stop = {});

}  // namespace groovelight
