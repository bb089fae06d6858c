#pragma once

#include "dsp/lanes.hpp"

#include <complex>
#include <cstddef>
#include <span>
#include <vector>

namespace groovelight {

/// Gathers a spectrum into bands a quarter tone apart, from 30 Hz to 17 kHz. Each is a triangle that reaches from one
/// neighbour's centre to the other's. In the bass, where the bins are further apart than that, each bin is a band.
class Bands {
public:
    Bands(double bin_hz, std::size_t bin_count);

    std::size_t count() const { return centres_hz_.size(); }
    const std::vector<double>& centres_hz() const { return centres_hz_; }
    /// Writes each band's amplitude.
    void measure(std::span<const std::complex<float>> bins, std::span<float> amplitudes);

private:
    struct Triangle {
        std::size_t first_bin;
        std::size_t weight_count;
    };

    std::vector<double> centres_hz_;
    std::vector<Triangle> triangles_;
    std::vector<lanes::Float4> weights_;  // Those of each triangle follow those of the one below, four bins to each.
    std::vector<float> powers_;
};

}  // namespace groovelight
