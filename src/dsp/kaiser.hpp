#pragma once

#include "core/units.hpp"

namespace groovelight {

/// A Kaiser-windowed sinc as a continuous function, so that it can be sampled at any rate and phase.
/// Time is in samples and frequency in cycles per sample, both of one rate of the caller's choosing.
class KaiserLowPass {
public:
    /// The stop band begins at `stop`; the pass band is as wide as `length` then allows (Kaiser's formulas).
    KaiserLowPass(double length, double stop, double attenuation_db)
        : half_length_(length / 2),
          cutoff_(stop - (attenuation_db - 7.95) / (14.36 * length) / 2),
          beta_(0.1102 * (attenuation_db - 8.7)) {}

    /// The impulse response at `time` from its centre.
    double operator()(double time) const {
        const double place = time / half_length_;
        if (std::abs(place) >= 1) return 0;
        const double sinc = time == 0 ? 2 * cutoff_ : std::sin(2 * pi * cutoff_ * time) / (pi * time);
        return sinc * bessel_i0(beta_ * std::sqrt(1 - place * place)) / bessel_i0(beta_);
    }

private:
    // Not every standard library has std::cyl_bessel_i.
    static double bessel_i0(double x) {
        double sum = 1;
        double term = 1;
        for (int k = 1; term > 1e-16 * sum; ++k) {
            term *= x * x / (4.0 * k * k);
            sum += term;
        }
        return sum;
    }

    double half_length_;
    double cutoff_;
    double beta_;
};

}  // namespace groovelight
