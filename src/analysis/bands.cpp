#include "analysis/bands.hpp"

#include "dsp/fft.hpp"
#include "dsp/widest_lanes.hpp"

#include <algorithm>
#include <cmath>

namespace groovelight {
namespace {

constexpr double lowest_centre_hz = 30;
constexpr int band_quarter_tones = 220;
constexpr double quarter_tones_per_octave = 24;
constexpr std::size_t bins_per_weight = sizeof(lanes::Float4) / sizeof(float);

/// Returns the bins at the bands' centres, with one more at each end.
std::vector<std::size_t> centre_bins(double bin_hz, std::size_t bin_count) {
    std::vector<std::size_t> centres;
    for (int quarter_tone = 0; quarter_tone < band_quarter_tones; ++quarter_tone) {
        const auto bin = static_cast<std::size_t>(
            std::lround(lowest_centre_hz * std::exp2(quarter_tone / quarter_tones_per_octave) / bin_hz));
        if (bin < bin_count && (centres.empty() || bin > centres.back())) centres.push_back(bin);
    }
    return centres;
}

}  // namespace

Bands::Bands(double bin_hz, std::size_t bin_count) {
    const std::vector<std::size_t> centres = centre_bins(bin_hz, bin_count);
    for (std::size_t n = 1; n + 1 < centres.size(); ++n) {
        const std::size_t below = centres[n - 1];
        const std::size_t above = centres[n + 1];
        std::vector<float> shares;
        for (std::size_t bin = below + 1; bin < above; ++bin)
            shares.push_back(std::min(static_cast<float>(bin - below) / static_cast<float>(centres[n] - below),
                                      static_cast<float>(above - bin) / static_cast<float>(above - centres[n])));
        while (shares.size() % bins_per_weight != 0) shares.push_back(0);
        for (std::size_t first = 0; first < shares.size(); first += bins_per_weight)
            weights_.push_back(lanes::load<lanes::Float4>(&shares[first]));
        triangles_.push_back({.first_bin = below + 1, .weight_count = shares.size() / bins_per_weight});
        centres_hz_.push_back(static_cast<double>(centres[n]) * bin_hz);
    }
    powers_.resize(centres.back() + bins_per_weight);
}

void Bands::measure(std::span<const std::complex<float>> bins, std::span<float> amplitudes) {
    const auto used = bins.first(powers_.size() - bins_per_weight);
    lanes::run_widest([&](auto) {
        for (std::size_t bin = 0; bin < used.size(); ++bin) powers_[bin] = power_of_bin(used[bin]);
    });
    auto weight = weights_.begin();
    for (std::size_t band = 0; band < triangles_.size(); ++band) {
        const Triangle triangle = triangles_[band];
        lanes::Float4 sum{};
        for (std::size_t n = 0; n < triangle.weight_count; ++n)
            sum += *weight++ * lanes::load<lanes::Float4>(&powers_[triangle.first_bin + n * bins_per_weight]);
        amplitudes[band] = (sum[0] + sum[2]) + (sum[1] + sum[3]);
    }
    for (float& amplitude : amplitudes) amplitude = std::sqrt(amplitude);
}

}  // namespace groovelight
