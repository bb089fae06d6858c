#pragma once

#include "core/base/units.hpp"
#include "dsp/complex_product.hpp"
#include "dsp/riaa.hpp"

#include <cmath>
#include <complex>

namespace groovelight {

/// A control record's two channels as right + i·left. Its path is the trace that the scope shows.
using Trace = std::complex<float>;

/// The carrier is measured as if it were of this frequency at speed 1, whatever the format.
inline constexpr double carrier_cycles_per_s = 1000;
inline constexpr double carrier_rad_per_s = 2 * pi * carrier_cycles_per_s;

/// Most of the work is done once a step, which is a few frames long.
inline constexpr double carrier_steps_per_s = 4000;
inline constexpr int most_step_frames = 48;
/// A sample beyond this is taken to have been clipped.
inline constexpr float clip_level = 0.98F;

/// This is far below any signal. Adding it keeps a division safe in silence.
inline constexpr float tiny_power = 1e-20F;

inline float power_of(Trace value) noexcept { return value.real() * value.real() + value.imag() * value.imag(); }
inline float size_of(Trace value) noexcept { return std::sqrt(power_of(value)); }
inline Trace phasor(double radians) noexcept {
    return std::polar(1.0F, static_cast<float>(radians - 2 * pi * std::floor(radians / (2 * pi))));
}

/// Returns the share of the way to its input that a running mean with this time constant goes in one step.
constexpr float share_of(double step_s, double time_s) noexcept {
    return static_cast<float>(step_s / (time_s + step_s));
}

/// Returns the tangent of the phase lag from the preamp's treble cut, which is left in because it also cuts hiss.
constexpr double treble_lag(double speed) noexcept { return speed * carrier_rad_per_s * Riaa::treble_pole_s; }

/// Returns the height of a cartridge's tone after that cut, relative to its height at speed 1.
inline float height_at(double speed) noexcept {
    constexpr auto normal_lag = static_cast<float>(treble_lag(1));
    const auto size = static_cast<float>(std::abs(speed));
    return size * std::sqrt((1 + normal_lag * normal_lag) / (1 + size * size * normal_lag * normal_lag));
}

}  // namespace groovelight
