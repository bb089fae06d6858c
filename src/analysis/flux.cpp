#include "analysis/flux.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <complex>
#include <cstddef>
#include <span>

namespace groovelight {
namespace {

// The bands are a quarter tone apart, from 30 Hz to 17 kHz, and those below the last of these are the bass.
constexpr double lowest_flux_hz = 30;
constexpr int flux_quarter_tones = 220;
constexpr double quarter_tones_per_octave = 24;
constexpr double highest_bass_hz = 160;

// A band's floor is this share of the level up to the corner. It then falls with this power of the frequency, since a
// hi-hat has little energy and much to say.
constexpr double band_floor_share = 0.012;
constexpr double band_floor_corner_hz = 1000;
constexpr double band_floor_exponent = -0.7;

/// The level is that of the loudest sound within this many steps.
constexpr std::size_t level_reach_steps = 150;
// It stays above this share of the track's loudest, and above -80 dB, so that the hiss between two songs is not turned
// up until it has onsets of its own.
constexpr float quietest_level_share = 0.01F;
constexpr float quietest_flux_level = 1e-4F;

/// The bands' growth is multiplied up, so that one logarithm does for many. The product starts again here, well before
/// it could overflow.
constexpr double largest_growth = 1e200;

/// The bands are triangles that reach from one neighbour's centre to the other's.
struct FluxBands {
    std::vector<std::size_t> centres;  // They are counted in bins, and there is one more at each end.
    std::vector<float> upper_share;    // This share of each bin goes to the band above it.
    std::vector<float> floors;         // Below this share of the level, a band's changes hardly count.
    std::size_t bass_count = 0;

    FluxBands(double bin_hz, std::size_t bin_count) : upper_share(bin_count) {
        for (int quarter_tone = 0; quarter_tone < flux_quarter_tones; ++quarter_tone) {
            const auto bin = static_cast<std::size_t>(
                std::lround(lowest_flux_hz * std::exp2(quarter_tone / quarter_tones_per_octave) / bin_hz));
            if (bin < bin_count && (centres.empty() || bin > centres.back())) centres.push_back(bin);
        }
        for (std::size_t n = 0; n + 1 < centres.size(); ++n) {
            for (std::size_t bin = centres[n]; bin < centres[n + 1]; ++bin)
                upper_share[bin] =
                    static_cast<float>(bin - centres[n]) / static_cast<float>(centres[n + 1] - centres[n]);
            if (n == 0) continue;
            const double hz = static_cast<double>(centres[n]) * bin_hz;
            floors.push_back(static_cast<float>(
                band_floor_share * std::pow(std::max(hz / band_floor_corner_hz, 1.0), band_floor_exponent)));
            bass_count += hz < highest_bass_hz ? 1 : 0;
        }
    }

    /// Writes each band's amplitude.
    void measure(std::span<const std::complex<float>> bins, std::span<float> amplitudes) const {
        float below = 0;
        for (std::size_t n = 0; n + 1 < centres.size(); ++n) {
            float all = 0;
            float upper = 0;
            for (std::size_t bin = centres[n]; bin < centres[n + 1]; ++bin) {
                all += power_of_bin(bins[bin]);
                upper += power_of_bin(bins[bin]) * upper_share[bin];
            }
            if (n > 0) amplitudes[n - 1] = std::sqrt(below + std::max(all - upper, 0.0F));
            below = upper;
        }
    }
};

std::vector<float> surrounding_levels(const ShortTime& spectra) {
    std::vector<float> levels = moving_maximum(spectra.levels(), level_reach_steps, level_reach_steps);
    const float quietest =
        std::max(quietest_level_share * *std::max_element(levels.begin(), levels.end()), quietest_flux_level);
    for (float& level : levels) level = std::max(level, quietest);
    return levels;
}

}  // namespace

Flux measure_flux(const Track& track, const Progress& progress) {
    ShortTime spectra(track, ShortTime::Window::hann);
    const std::vector<float> zeros(spectra.step_count());
    Flux flux{
        .step_s = spectra.step_s(), .ratio = zeros, .bass = zeros, .rise = zeros, .level = surrounding_levels(spectra)};

    const FluxBands bands(spectra.bin_hz(), spectra.bin_count());
    const std::size_t count = bands.floors.size();
    std::vector<float> now(count + 2);  // There is an empty band at each end.
    // For each of the last four steps, this holds the most that each band or a neighbour had.
    std::array<std::vector<float>, 4> widened;
    widened.fill(std::vector<float>(count));
    for_each_step(spectra.step_count(), progress, [&](std::size_t step) {
        bands.measure(spectra.next(), std::span(now).subspan(1));
        std::vector<float>& oldest = widened[step % 4];
        const std::vector<float>& older = widened[(step + 1) % 4];
        const std::vector<float>& old = widened[(step + 2) % 4];
        double growth = 1;
        double logs = 0;
        float rise = 0;
        for (std::size_t band = 0; band < count; ++band) {
            const float before = std::max(oldest[band], std::max(older[band], old[band]));
            const float gained = std::max(now[band + 1] - before, 0.0F);
            oldest[band] = std::max(now[band], std::max(now[band + 1], now[band + 2]));
            rise += gained;
            growth *= 1 + gained / (before + bands.floors[band] * flux.level[step]);
            if (growth > largest_growth) {
                logs += std::log(growth);
                growth = 1;
            }
            if (band + 1 == bands.bass_count)
                flux.bass[step] = static_cast<float>(std::log(growth) / static_cast<double>(band + 1));
        }
        flux.ratio[step] = static_cast<float>((logs + std::log(growth)) / static_cast<double>(count));
        flux.rise[step] = rise;
    });
    return flux;
}

}  // namespace groovelight
