#include "dsp/groove_filters.hpp"

#include "dsp/kaiser.hpp"
#include "dsp/least_squares.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <utility>
#include <vector>

namespace groovelight {
namespace {

// Time is in frames of the track here, and frequency in cycles per frame.
constexpr double interpolator_frames = InterpolationTable::taps / 2.0;
/// The window's main lobe then ends just short of the first image of the doubled track.
constexpr double interpolator_beta = 18.4;

/// A stretch of frequencies, the gain that both filters together should have there, and how much an error counts.
struct GrooveBand {
    double low;
    double high;
    double gain;
    double weight;
};
/// At 44.1 kHz these are: level to 18 kHz, nearly level to 19.2 kHz, and nothing from 23 kHz up.
constexpr std::array groove_bands{GrooveBand{.low = 0, .high = 0.41, .gain = 1, .weight = 1e-2},
                                  GrooveBand{.low = 0.41, .high = 0.435, .gain = 1, .weight = 3e-4},
                                  GrooveBand{.low = 0.522, .high = 1, .gain = 0, .weight = 1}};

double interpolator_weight(double time) { return kaiser_window(time / (interpolator_frames / 2), interpolator_beta); }

/// Returns the interpolator's gain for a tone in the doubled track.
double interpolator_gain(double frequency) {
    constexpr int steps_per_sample = 2;
    double sum = interpolator_weight(0);
    for (int step = 1; step < steps_per_sample * int{InterpolationTable::taps / 2}; ++step) {
        const double time = step / (2.0 * steps_per_sample);
        sum += 2 * interpolator_weight(time) * std::cos(2 * pi * frequency * time);
    }
    return sum / steps_per_sample;
}

/// Returns the doubling filter's impulse response, which is even, at every half frame from its centre on.
std::vector<double> fit_doubling_response() {
    constexpr double frequency_step = 0.002;  // The response is fitted at frequencies this far apart.
    std::vector<std::vector<double>> columns(2 * GrooveFilters::lead_frames + 1);
    std::vector<double> wanted;
    for (const GrooveBand& band : groove_bands)
        for (long step = 0; step < std::lround((band.high - band.low) / frequency_step); ++step) {
            const double frequency = band.low + static_cast<double>(step) * frequency_step;
            const double scale = band.weight * interpolator_gain(frequency);
            columns[0].push_back(scale / 2);
            for (std::size_t n = 1; n < columns.size(); ++n)
                columns[n].push_back(scale * std::cos(pi * frequency * static_cast<double>(n)));
            wanted.push_back(band.weight * band.gain);
        }
    return least_squares(std::move(columns), std::move(wanted));
}

DoublingTaps design_doubling() {
    const std::vector<double> response = fit_doubling_response();
    DoublingTaps taps;
    for (std::size_t k = 0; k < taps.size(); ++k)
        for (std::size_t sample = 0; sample < 4; ++sample) {
            const std::size_t sample_at = sample + 2 * GrooveFilters::lead_frames;  // It is in half frames, as is 2k.
            const std::size_t distance = std::max(sample_at, 2 * k) - std::min(sample_at, 2 * k);
            if (distance < response.size())
                taps[k].frames[sample] = StereoFrame{1, 1} * static_cast<float>(response[distance]);
        }
    return taps;
}

InterpolationTable design_interpolation() {
    // A parabola strays least from a smooth curve if it meets it at these distances from the middle (Chebyshev's).
    const double node = std::sqrt(3.0) / 4;
    InterpolationTable table;
    for (std::size_t segment = 0; segment < InterpolationTable::segments; ++segment)
        for (std::size_t tap = 0; tap < InterpolationTable::taps; ++tap) {
            const auto weight = [&](double distance) {
                const double fraction = (static_cast<double>(segment) + 0.5 + distance) / InterpolationTable::segments;
                return interpolator_weight((fraction + InterpolationTable::taps / 2.0 - 1 - static_cast<double>(tap)) /
                                           2);
            };
            const auto set = [&](Quad& quad, double value) {
                StereoFrame& frame = quad.frames[tap % 4];
                if (tap < 4) frame.left = static_cast<float>(value);
                else frame.right = static_cast<float>(value);
            };
            InterpolationTable::Parabola& parabola = table.parabolas[segment];
            set(parabola.constant, weight(0));
            set(parabola.linear, (weight(node) - weight(-node)) / (2 * node));
            set(parabola.square, (weight(node) + weight(-node) - 2 * weight(0)) / (2 * node * node));
        }
    return table;
}

}  // namespace

const GrooveFilters& groove_filters() {
    static const GrooveFilters filters{design_doubling(), design_interpolation()};
    return filters;
}

}  // namespace groovelight
