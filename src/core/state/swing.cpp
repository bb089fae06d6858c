#include "core/state/swing.hpp"

#include <algorithm>
#include <cmath>
#include <complex>

namespace groovelight {
namespace {

// These were found by a search for the least error, overshoot and trembling on simulated routines.
// The acceleration is a sum of two means, a fresh one and a calm one.
constexpr double fresh_memory_s = 0.0032;
constexpr double fresh_weight = 0.51;
constexpr double calm_memory_s = 0.032;
constexpr double calm_weight = 0.75;
/// This is the pendulum's damping ratio, of which 1 would be critical.
constexpr double swing_damping = 0.25;
/// A stroke that is gaining speed has further to go than one that is losing it. This is the logarithm of the factor.
constexpr double stroke_growth = 0.35;
/// That factor is applied at most this many times, either way.
constexpr double most_gaining = 1.5;
/// A speed that changes slowly against its own size, as in a backspin, swings at most this many times as quickly.
constexpr double quickest_swing = 6;
/// Changes no larger than a device's noise are not worth following: the picture would tremble.
constexpr double noise_per_s = 1;
/// A pendulum this slow is as good as a straight line, and its rate is still safe to divide by.
constexpr double slowest_rad_per_s = 0.001;
/// Adding this keeps the divisions safe for a record at rest.
constexpr double negligible = 1e-6;

/// Returns the mean of `term(0)` to `term(count - 1)`, which are a slice apart and count for less the older they are.
template <typename Term> double fading_mean(std::size_t count, double memory_s, Term term) {
    const double kept = std::exp(-Swing::slice_s / memory_s);
    double sum = 0;
    double weights = 0;
    for (std::size_t n = count; n > 0; --n) {
        sum = kept * sum + term(n - 1);
        weights = kept * weights + 1;
    }
    return sum / weights;
}

double squared(double value) { return value * value; }

}  // namespace

Swing::Swing(std::span<const double> speeds, double latest_speed, double stroke_s) noexcept {
    const auto change = [&](std::size_t n) { return (speeds[n] - speeds[n + 1]) / slice_s; };
    const auto change_squared = [&](std::size_t n) { return squared((change(n) + change(n + 1)) / 2); };
    const auto speed_squared = [&](std::size_t n) { return squared(speeds[n + 1]); };
    const double usual_change = std::sqrt(fading_mean(speeds.size() - 2, calm_memory_s, change_squared)) + negligible;
    const double usual_speed = std::sqrt(fading_mean(speeds.size() - 2, calm_memory_s, speed_squared)) + negligible;

    const double seen_per_s = fresh_weight * fading_mean(speeds.size() - 1, fresh_memory_s, change) +
                              calm_weight * fading_mean(speeds.size() - 1, calm_memory_s, change);
    acceleration_per_s_ = seen_per_s * squared(seen_per_s) / (squared(seen_per_s) + squared(noise_per_s));
    speed_ = latest_speed + acceleration_per_s_ * slice_s / 4;

    // A pendulum's acceleration is its reach times the square of its rate.
    const double gaining = acceleration_per_s_ * speed_ / (usual_change * usual_speed);
    const double reach_s = stroke_s * std::exp(stroke_growth * std::clamp(gaining, -most_gaining, most_gaining));
    const double radian_s = std::sqrt(reach_s / usual_change + squared(usual_speed / (quickest_swing * usual_change)));
    rad_per_s_ = std::max(1 / radian_s, slowest_rad_per_s);
}

double Swing::travel_s(double ahead_s) const noexcept {
    // The speed is the real part of `start * exp(rate * time)`, and the travel is its integral.
    const std::complex<double> rate = rad_per_s_ * std::complex(-swing_damping, std::sqrt(1 - squared(swing_damping)));
    const std::complex<double> start(speed_, (rate.real() * speed_ - acceleration_per_s_) / rate.imag());
    return (start * (std::exp(rate * ahead_s) - 1.0) / rate).real();
}

}  // namespace groovelight
