#include "synth/wave.hpp"

#include <algorithm>
#include <bit>
#include <map>

#include "core/base/units.hpp"
#include "dsp/fft.hpp"

namespace groovelight {

std::vector<float> cycle_of(std::span<const std::complex<float>> harmonics, std::size_t size) {
    thread_local std::map<std::size_t, Fft> transforms;  // planning one takes far longer than running it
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
    constexpr std::size_t points_per_cycle = 16;  // of the highest harmonic
    for (const std::size_t most :
         {0U, 1U, 2U, 3U, 4U, 5U, 6U, 8U, 11U, 16U, 22U, 32U, 45U, 64U, 90U, 128U, 181U, 256U, 362U, 512U}) {
        Harmonics kept(harmonics.begin(),
                       harmonics.begin() + static_cast<std::ptrdiff_t>(std::min(most, harmonics.size())));
        const std::size_t size = std::bit_ceil(std::max<std::size_t>(points_per_cycle * kept.size(), 128));
        // The spline's dullness, and its gain of six, are undone beforehand.
        for (std::size_t n = 0; n < kept.size(); ++n) {
            const double angle_rad = pi * static_cast<double>(n + 1) / static_cast<double>(size);
            kept[n] *= static_cast<float>(std::pow(angle_rad / std::sin(angle_rad), 4) / 6);
        }
        std::vector<float> table = cycle_of(kept, size);
        table.insert(table.begin(), table.back());
        table.insert(table.end(), {table[1], table[2]});
        levels_.push_back({kept.size(), static_cast<unsigned>(std::countr_zero(size)), std::move(table)});
        if (most >= harmonics.size()) break;
    }
}

Wave::Reader Wave::with_at_most(double harmonics) const noexcept {
    const Level& level = std::partition_point(levels_.begin() + 1, levels_.end(), [&](const Level& each) {
        return static_cast<double>(each.harmonics) <= harmonics;
    })[-1];
    return {level.table.data(), level.bits};
}

}  // namespace groovelight
