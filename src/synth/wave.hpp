#pragma once

#include <array>
#include <complex>
#include <cstdint>
#include <cstring>
#include <span>
#include <vector>

namespace groovelight {

/// From the fundamental up. Each is the amplitude and phase of a cosine.
using Harmonics = std::vector<std::complex<float>>;

/// One cycle, in `size` samples. The size must be over twice the number of harmonics.
std::vector<float> cycle_of(std::span<const std::complex<float>> harmonics, std::size_t size);
Harmonics harmonics_of(std::span<const float> cycle);

/// A waveform that can be played at any pitch without aliases: a table for each half octave, with only the harmonics
/// that fit. Only the constructor allocates.
class Wave {
public:
    using Four [[gnu::vector_size(16)]] = float;

    /// Reads a table through a cubic B-spline, whose images are 90 dB down. A phase of 2³² is one cycle.
    struct Reader {
        const float* table;
        unsigned bits;

        /// Four samples, `stride` apart.
        Four operator()(std::uint32_t phase, std::uint32_t stride) const noexcept {
            using Phases [[gnu::vector_size(16)]] = std::uint32_t;
            using Signed [[gnu::vector_size(16)]] = std::int32_t;
            const Phases phases = phase + Phases{0, stride, 2 * stride, 3 * stride};
            const Four x =
                __builtin_convertvector(__builtin_convertvector((phases << bits) >> 8U, Signed), Four) * 0x1p-24F;
            const auto points = [&](std::uint32_t n) {
                Four four;
                std::memcpy(&four, table + ((phase + n * stride) >> (32 - bits)), sizeof four);
                return four;
            };
            const auto low = [](Four a, Four b) { return __builtin_shufflevector(a, b, 0, 4, 1, 5); };
            const auto high = [](Four a, Four b) { return __builtin_shufflevector(a, b, 2, 6, 3, 7); };
            const Four early = low(points(0), points(2)), later = low(points(1), points(3));
            const Four late = high(points(0), points(2)), last = high(points(1), points(3));
            const Four y0 = low(early, later), y1 = high(early, later), y2 = low(late, last), y3 = high(late, last);
            return y0 + 4 * y1 + y2 +
                   x * (3 * (y2 - y0) + x * (3 * (y0 + y2) - 6 * y1 + x * (y3 - y0 + 3 * (y1 - y2))));
        }
    };

    explicit Wave(const Harmonics& harmonics);
    /// With no more than so many harmonics; silent for fewer than one.
    Reader with_at_most(double harmonics) const noexcept;

private:
    struct Level {
        std::size_t harmonics;
        unsigned bits;
        std::vector<float> table;
    };
    std::vector<Level> levels_;  // fewest harmonics first
};

}  // namespace groovelight
