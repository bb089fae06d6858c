#include "dsp/riaa.hpp"

#include <cmath>

namespace groovelight {
namespace {

/// The curve's gain is 1 here.
constexpr double unity_gain_hz = 1000;
// The digital curve is made to match the analogue one at this frequency, or at this share of a low sample rate.
constexpr double matched_treble_hz = 17'000;
constexpr double matched_treble_share = 0.39;
// The extra zero is found by a binary search, whose step is halved from the first of these to the last.
constexpr float first_zero_step = 0.25F;
constexpr float last_zero_step = 1e-5F;

}  // namespace

std::complex<double> Riaa::response(double hz) noexcept {
    const std::complex<double> s(0, 2 * pi * hz);
    return (1.0 + s * zero_s) / ((1.0 + s * bass_pole_s) * (1.0 + s * treble_pole_s));
}

Riaa::Riaa(double sample_rate_hz) noexcept
    : bass_pole_(static_cast<float>(std::exp(-1 / (bass_pole_s * sample_rate_hz)))),
      zero_(static_cast<float>(std::exp(-1 / (zero_s * sample_rate_hz)))),
      treble_pole_(static_cast<float>(std::exp(-1 / (treble_pole_s * sample_rate_hz)))) {
    const auto level = [&](double hz) {
        const auto factor = [&](double root) {
            return std::abs(1.0 - root * std::polar(1.0, 2 * pi * hz / sample_rate_hz));
        };
        return factor(zero_) * factor(-extra_zero_) / (factor(bass_pole_) * factor(treble_pole_));
    };
    // Poles carried over from the analogue curve leave too much treble. One more zero is set to mend that at the top.
    const double top_hz = std::fmin(matched_treble_hz, matched_treble_share * sample_rate_hz);
    for (float step = first_zero_step; step > last_zero_step; step /= 2) {
        extra_zero_ += step;
        if (level(top_hz) / level(unity_gain_hz) < std::abs(response(top_hz) / response(unity_gain_hz)))
            extra_zero_ -= step;
    }
    gain_ = static_cast<float>(1 / level(unity_gain_hz));
}

}  // namespace groovelight
