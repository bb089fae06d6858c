#include "core/prediction.hpp"

#include <algorithm>
#include <complex>

namespace groovelight {
namespace {

/// If the sound card stalls the picture stops too, instead of running on without it.
constexpr double longest_prediction_s = 0.25;
constexpr double slice_s = 0.008;  // speeds are means over this long, which evens out a device's jitter
constexpr std::size_t slice_count = 28;

double travel_ago_s(const Snapshot& snapshot, const DeckSnapshot& state, double ago_s) {
    if (ago_s <= snapshot.trail_age_s) return state.travel_s - state.speed * ago_s;
    return state.trail.travel_s((ago_s - snapshot.trail_age_s) / snapshot.trail_step_s);
}

using Speeds = std::array<double, slice_count>;  // newest first

/// A straight line overshoots every reversal. So the record is taken to swing like a pendulum, as quickly as it has
/// lately been swinging; in steady play that pendulum is infinitely slow, and its path a straight line.
struct Swing {
    double rad_per_s = 0;
    double doubt = 0;  // 0 if the record has moved like a pendulum, up to 1

    Swing(const Speeds& speeds, double step_s) {
        const auto sum = [&](auto term) {
            double total = 0;
            for (std::size_t n = slice_count - 3; n >= 2; --n)
                total = 0.85 * total + term(n, (speeds[n - 2] + speeds[n + 2]) / 2);
            return total;
        };
        // On a pendulum, the mean of the speeds either side of one is that speed times the cosine of the swing to them.
        const double power = sum([&](std::size_t n, double) { return speeds[n] * speeds[n]; }) + 1e-6;
        const double cosine = std::clamp(
            (sum([&](std::size_t n, double mean) { return speeds[n] * mean; }) + 1e-6) / power, 0.0, 1 - 1e-9);
        const double misfit = sum([&](std::size_t n, double mean) { return std::pow(mean - cosine * speeds[n], 2); });
        const double bend = sum([&](std::size_t n, double mean) { return std::pow(mean - speeds[n], 2); });
        doubt = std::min(3 * misfit / (bend + 1e-3), 1.0);
        // In doubt the swing is made shorter: a picture that falls short looks better than one that flies past.
        const double unrest = sum([&](std::size_t n, double) { return std::pow(speeds[n - 1] - speeds[n + 1], 2); });
        rad_per_s = std::hypot(std::acos(cosine), 1.25 * doubt * std::sqrt(unrest / power)) / (2 * step_s);
    }
};

double travel_to_come_s(const Snapshot& snapshot, const DeckSnapshot& state, double ahead_s) {
    const double step_s = std::min(slice_s, snapshot.trail_step_s * (Trail::length - 2) / slice_count);
    Speeds speeds{};
    for (std::size_t n = 0; n < slice_count; ++n) {
        const double ago_s = step_s * static_cast<double>(n);
        speeds[n] = (travel_ago_s(snapshot, state, ago_s) - travel_ago_s(snapshot, state, ago_s + step_s)) / step_s;
    }
    const Swing swing(speeds, step_s);

    // Changes no larger than a device's noise are not worth following: the picture would tremble.
    constexpr double noise_per_s = 1;
    const double change_per_s = (speeds[0] - speeds[1]) / step_s;
    const double trusted_per_s =
        change_per_s * change_per_s * change_per_s / (change_per_s * change_per_s + noise_per_s * noise_per_s);
    // That is the motion of one slice ago, which the swing carries to the present.
    const std::complex<double> now = std::complex((speeds[0] + speeds[1]) / 2, -trusted_per_s / swing.rad_per_s) *
                                     std::polar(1.0, swing.rad_per_s * step_s);
    const double speed = now.real();
    const double gain =
        -now.imag() * (now.imag() * speed < 0 ? 1 - swing.doubt : 1);  // acceleration over the swing's rate

    // The swing is followed as far as its turning point, and beyond only if the record has been turning back.
    const auto [slowest, fastest] = std::minmax_element(speeds.begin(), speeds.end());
    const double beyond_rad = *slowest < -0.1 && *fastest > 0.1 ? pi * (1 - swing.doubt) : 0;
    const double to_rest_rad = std::atan2(std::abs(speed), speed < 0 ? gain : -gain);
    const double angle_rad = std::min(swing.rad_per_s * ahead_s, to_rest_rad + beyond_rad);
    return (speed * std::sin(angle_rad) + gain * (1 - std::cos(angle_rad))) / swing.rad_per_s;
}

}  // namespace

Pose pose_at(const Snapshot& snapshot, std::size_t deck, double ahead_s) noexcept {
    const DeckSnapshot& state = snapshot.decks[deck];
    ahead_s = std::min(ahead_s, longest_prediction_s);
    const double moved_s = ahead_s > 0 ? travel_to_come_s(snapshot, state, ahead_s)
                                       : travel_ago_s(snapshot, state, -ahead_s) - state.travel_s;
    return {state.repeating.wrap(state.position_s + moved_s), state.travel_s + moved_s,
            state.platter_travel_s + state.platter_speed * ahead_s};
}

}  // namespace groovelight
