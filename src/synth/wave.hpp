#pragma once

#include <array>
#include <complex>
#include <cstddef>
#include <cstdint>
#include <cstring>
#include <span>
#include <vector>

namespace groovelight {

/// The harmonics of a wave, from the fundamental up. Each is the amplitude and phase of a cosine.
using Harmonics = std::vector<std::complex<float>>;

/// Returns one cycle, in `size` samples. The size must be over twice the number of harmonics.
std::vector<float> cycle_of(std::span<const std::complex<float>> harmonics, std::size_t size);
/// Returns the harmonics of one cycle, leaving out its mean.
Harmonics harmonics_of(std::span<const float> cycle);

/// A waveform that can be played at any pitch without aliases: a table for each half octave, with only the harmonics
/// that fit. Only the constructor allocates.
class Wave {
public:
    using Four [[gnu::vector_size(16)]] = float;
    /// A phase counts this far in one cycle, and so wraps round by itself in 32 bits.
    static constexpr double cycle_phase = 0x1p32;

    /// Reads a table through a cubic B-spline, whose images are 90 dB down.
    struct Reader {
        const float* table;
        unsigned bits;  // The table has 2 to this power points in a cycle.

        /// Returns four samples, whose phases are `stride` apart.
        Four operator()(std::uint32_t phase, std::uint32_t stride) const noexcept {
            using Phases [[gnu::vector_size(16)]] = std::uint32_t;
            using Signed [[gnu::vector_size(16)]] = std::int32_t;
            const Phases phases = phase + Phases{0, stride, 2 * stride, 3 * stride};
            // A phase's top bits choose a point, and the next 24 give x, the share of the way to the point after.
            const Four x =
                __builtin_convertvector(__builtin_convertvector((phases << bits) >> 8U, Signed), Four) * 0x1p-24F;
            const auto points = [&](std::uint32_t n) {
                Four four;
                std::memcpy(&four, table + ((phase + n * stride) >> (32 - bits)), sizeof four);
                return four;
            };
            const auto low = [](Four a, Four b) { return __builtin_shufflevector(a, b, 0, 4, 1, 5); };
            const auto high = [](Four a, Four b) { return __builtin_shufflevector(a, b, 2, 6, 3, 7); };
            // Each sample loads its four points side by side. They are transposed, so that y0 has the first point of
            // every sample, y1 the second, and so on.
            const Four even_first = low(points(0), points(2));
            const Four odd_first = low(points(1), points(3));
            const Four even_last = high(points(0), points(2));
            const Four odd_last = high(points(1), points(3));
            const Four y0 = low(even_first, odd_first);
            const Four y1 = high(even_first, odd_first);
            const Four y2 = low(even_last, odd_last);
            const Four y3 = high(even_last, odd_last);
            return y0 + 4 * y1 + y2 +
                   x * (3 * (y2 - y0) + x * (3 * (y0 + y2) - 6 * y1 + x * (y3 - y0 + 3 * (y1 - y2))));
        }
    };

    explicit Wave(const Harmonics& harmonics);
    /// Returns a reader of the table with no more than so many harmonics. It is silent for fewer than one.
    Reader with_at_most(double harmonics) const noexcept;

private:
    struct Level {
        std::size_t harmonics;
        unsigned bits;
        std::vector<float> table;
    };
    std::vector<Level> levels_;  // The one with the fewest harmonics is first.
};

}  // namespace groovelight
