#pragma once

#include "analysis/short_time.hpp"

#include <array>
#include <cstddef>
#include <span>
#include <vector>

namespace groovelight {

/// How much the sound grows at each step of a `ShortTime`, in bands a quarter tone wide. Each band is compared with
/// the most that it or a neighbour had 20 to 40 ms before, so that vibrato, beating and noise do not count.
struct Flux {
    double step_s = 0.01;
    /// This is the mean logarithm of the bands' growth, which hears quiet sounds beside loud ones.
    std::vector<float> ratio;
    /// This is the same mean over the bands below 160 Hz.
    std::vector<float> bass;
    /// This is the sum of the growth in amplitude.
    std::vector<float> rise;
    /// This is the RMS of the loudest sound within a second and a half.
    std::vector<float> level;

    /// The window hears an attack coming, so the flux peaks this much before it.
    static constexpr double early_s = 0.005;

    /// Returns the time of an attack whose flux peaks at this step.
    double time_of(double step) const { return (step - ShortTime::lead_steps) * step_s + early_s; }
    double step_at(double time_s) const { return (time_s - time_of(0)) / step_s; }
};

/// Measures the flux of a stream, a step at a time.
class FluxMeter {
public:
    FluxMeter(const std::vector<double>& band_centres_hz, double step_s);

    /// Takes the next step of a `BandQueue`.
    void add(std::span<const float> amplitudes, float level);
    const Flux& flux() const { return flux_; }

private:
    Flux flux_;
    std::vector<float> floors_;  // Below this share of the level, a band's changes hardly count.
    std::size_t bass_count_ = 0;
    /// For each of the last four steps, oldest first, this holds the most that each band or a neighbour had.
    std::array<std::vector<float>, 4> widened_;
    std::vector<float> gains_;
    std::vector<float> growths_;
};

}  // namespace groovelight
