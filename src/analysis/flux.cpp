#include "analysis/flux.hpp"

#include <algorithm>

namespace groovelight {
namespace {

/// Triangles that reach from one neighbour's centre to the other's.
struct FluxBands {
    std::vector<std::size_t> centres;  // with one more at each end
    std::vector<float> upper_share;    // of each bin, for the band above it
    std::vector<float> floors;         // of the level: below this a band's changes hardly count
    std::size_t bass_count = 0;

    FluxBands(double bin_hz, std::size_t bin_count) : upper_share(bin_count) {
        for (int quarter_tone = 0; quarter_tone < 220; ++quarter_tone) {  // from 30 Hz to 17 kHz
            const auto bin = static_cast<std::size_t>(std::lround(30 * std::exp2(quarter_tone / 24.0) / bin_hz));
            if (bin < bin_count && (centres.empty() || bin > centres.back())) centres.push_back(bin);
        }
        for (std::size_t n = 0; n + 1 < centres.size(); ++n) {
            for (std::size_t bin = centres[n]; bin < centres[n + 1]; ++bin)
                upper_share[bin] =
                    static_cast<float>(bin - centres[n]) / static_cast<float>(centres[n + 1] - centres[n]);
            if (n == 0) continue;
            // Lower in the treble, where a hi-hat has little energy and much to say.
            const double hz = static_cast<double>(centres[n]) * bin_hz;
            floors.push_back(static_cast<float>(0.012 * std::pow(std::max(hz / 1000, 1.0), -0.7)));
            bass_count += hz < 160 ? 1 : 0;
        }
    }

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

}  // namespace

Flux measure_flux(const Track& track, const Progress& progress) {
    ShortTime spectra(track, ShortTime::Window::hann);
    const std::vector<float> zeros(spectra.step_count());
    Flux flux{spectra.step_s(), zeros, zeros, zeros, moving_maximum(spectra.levels(), 150, 150)};
    // The hiss between two songs is not turned up until it has onsets of its own.
    const float quietest = std::max(0.01F * *std::max_element(flux.level.begin(), flux.level.end()), 1e-4F);
    for (float& level : flux.level) level = std::max(level, quietest);

    const FluxBands bands(spectra.bin_hz(), spectra.bin_count());
    const std::size_t count = bands.floors.size();
    std::vector<float> now(count + 2);
    std::array<std::vector<float>, 4> widened;  // of the last four steps
    widened.fill(std::vector<float>(count));
    for_each_step(spectra.step_count(), progress, [&](std::size_t step) {
        bands.measure(spectra.next(), std::span(now).subspan(1));
        std::vector<float>& oldest = widened[step % 4];
        const std::vector<float>& older = widened[(step + 1) % 4];
        const std::vector<float>& old = widened[(step + 2) % 4];
        double growth = 1;  // one logarithm of a product, in place of a sum of many
        double logs = 0;
        float rise = 0;
        for (std::size_t band = 0; band < count; ++band) {
            const float before = std::max(oldest[band], std::max(older[band], old[band]));
            const float gained = std::max(now[band + 1] - before, 0.0F);
            oldest[band] = std::max(now[band], std::max(now[band + 1], now[band + 2]));
            rise += gained;
            growth *= 1 + gained / (before + bands.floors[band] * flux.level[step]);
            if (growth > 1e200) logs += std::log(std::exchange(growth, 1));
            if (band + 1 == bands.bass_count)
                flux.bass[step] = static_cast<float>(std::log(growth) / static_cast<double>(band + 1));
        }
        flux.ratio[step] = static_cast<float>((logs + std::log(growth)) / static_cast<double>(count));
        flux.rise[step] = rise;
    });
    return flux;
}

}  // namespace groovelight
