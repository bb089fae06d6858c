#pragma once

#include <complex>

namespace groovelight {

/// Multiplies two complex numbers. The standard product also checks for infinities, which is slow.
inline std::complex<float> times(std::complex<float> a, std::complex<float> b) noexcept {
    return {a.real() * b.real() - a.imag() * b.imag(), a.real() * b.imag() + a.imag() * b.real()};
}

}  // namespace groovelight
