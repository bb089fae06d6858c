#include "dsp/riaa.hpp"

namespace groovelight {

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
    const double top_hz = std::fmin(17'000, 0.39 * sample_rate_hz);
    for (float step = 0.25F; step > 1e-5F; step /= 2) {
        extra_zero_ += step;
        if (level(top_hz) / level(1000) < std::abs(response(top_hz) / response(1000))) extra_zero_ -= step;
    }
    gain_ = static_cast<float>(1 / level(1000));
}

}  // namespace groovelight
