#include "synth/wave.hpp"

#include "core/base/units.hpp"
#include "dsp/fft.hpp"

#include <algorithm>
#include <bit>
#include <cmath>
#include <map>
#include <utility>

namespace groovelight {
namespace {

/// The tables hold at most these numbers of harmonics, which are about half an octave apart.
constexpr std::array<std::size_t, 20> table_harmonics{0,  1,  2,  3,  4,  5,   6,   8,   11,  16,
                                                      22, 32, 45, 64, 90, 128, 181, 256, 362, 512};
// A table has this many points for each cycle of its highest harmonic, and never fewer in all than the second.
constexpr std::size_t table_points_per_cycle = 16;
constexpr std::size_t fewest_table_points = 128;

}  // namespace

std::vector<float> cycle_of(std::span<const std::complex<float>> harmonics, std::size_t size) {
    thread_local std::map<std::size_t, Fft> transforms;  // Planning one takes far longer than running it.
    const Fft& fft = transforms.try_emplace(size, size).first->second;
    std::fill(fft.bins().begin(), fft.bins().end(), 0);
    std::transform(harmonics.begin(), harmonics.end(), fft.bins().begin() + 1,
                   [](std::complex<float> each) { return each / 2.0F; });
    fft.to_samples();
    return {fft.samples().begin(), fft.samples().end()};
}

Harmonics harmonics_of(std::span<const float> cycle) {
    const Fft fft(cycle.size());
    std::copy(cycle.begin(), cycle.end(), fft.samples().begin());
    fft.to_bins();
    Harmonics harmonics(fft.bins().begin() + 1, fft.bins().end() - 1);
    for (std::complex<float>& each : harmonics) each *= 2 / static_cast<float>(cycle.size());
    return harmonics;
}

Wave::Wave(const Harmonics& harmonics) {
    for (const std::size_t most : table_harmonics) {
        Harmonics kept(harmonics.begin(),
                       harmonics.begin() + static_cast<std::ptrdiff_t>(std::min(most, harmonics.size())));
        const std::size_t size = std::bit_ceil(std::max(table_points_per_cycle * kept.size(), fewest_table_points));
        // The spline's dullness, and its gain of six, are undone beforehand.
        for (std::size_t n = 0; n < kept.size(); ++n) {
            const double angle_rad = pi * static_cast<double>(n + 1) / static_cast<double>(size);
            kept[n] *= static_cast<float>(std::pow(angle_rad / std::sin(angle_rad), 4) / 6);
        }
        std::vector<float> table = cycle_of(kept, size);
        // The spline reads one point before its place and two after, so the cycle is carried on at both ends.
        table.insert(table.begin(), table.back());
        table.insert(table.end(), {table[1], table[2]});
        levels_.push_back({.harmonics = kept.size(),
                           .bits = static_cast<unsigned>(std::countr_zero(size)),
                           .table = std::move(table)});
        if (most >= harmonics.size()) break;
    }
}

Wave::Reader Wave::with_at_most(double harmonics) const noexcept {
    const auto first_too_rich = std::partition_point(levels_.begin() + 1, levels_.end(), [&](const Level& each) {
        return static_cast<double>(each.harmonics) <= harmonics;
    });
    const Level& level = *(first_too_rich - 1);
    return {.table = level.table.data(), .bits = level.bits};
}

}  // namespace groovelight
