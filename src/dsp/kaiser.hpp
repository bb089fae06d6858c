#pragma once

#include "core/base/units.hpp"

#include <cmath>

namespace groovelight {

/// Sums the series of the modified Bessel function of order 0. Not every standard library has std::cyl_bessel_i.
inline double bessel_i0(double x) {
    constexpr double precision = 1e-16;  // This is that of a double.
    double sum = 1;
    double term = 1;
    for (int k = 1; term > precision * sum; ++k) {
        term *= x * x / (4.0 * k * k);
        sum += term;
    }
    return sum;
}

/// Returns Kaiser's window, which is 1 in the middle and ends where `place` is ±1.
inline double kaiser_window(double place, double beta) {
    return std::abs(place) >= 1 ? 0 : bessel_i0(beta * std::sqrt(1 - place * place)) / bessel_i0(beta);
}

/// A Kaiser-windowed sinc as a continuous function, so that it can be sampled at any rate and phase.
/// Time is in samples and frequency in cycles per sample, both of one rate of the caller's choosing.
class KaiserLowPass {
public:
    /// The stop band begins at `stop`, and the pass band is as wide as `length` then allows. The numbers are those of
    /// Kaiser's formulas for the width of the transition and for the window's shape.
    KaiserLowPass(double length, double stop, double attenuation_db)
        : half_length_(length / 2),
          cutoff_(stop - (attenuation_db - 7.95) / (14.36 * length) / 2),
          beta_(0.1102 * (attenuation_db - 8.7)) {}

    /// Returns the impulse response at `time` from its centre.
    double operator()(double time) const {
        const double sinc = time == 0 ? 2 * cutoff_ : std::sin(2 * pi * cutoff_ * time) / (pi * time);
        return sinc * kaiser_window(time / half_length_, beta_);
    }

private:
    double half_length_;
    double cutoff_;
    double beta_;
};

}  // namespace groovelight
