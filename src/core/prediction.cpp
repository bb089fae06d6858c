#include "core/prediction.hpp"

#include <algorithm>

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

/// A straight line overshoots every reversal. So the record is taken to swing like a pendulum, as quickly as it has
/// lately been changing speed; in steady play that pendulum is infinitely slow, and the path a straight line.
double travel_to_come_s(const Snapshot& snapshot, const DeckSnapshot& state, double ahead_s) {
    const double step_s = std::min(slice_s, snapshot.trail_step_s * (Trail::length - 2) / slice_count);
    std::array<double, slice_count> speeds{};  // newest first
    for (std::size_t n = 0; n < slice_count; ++n) {
        const double ago_s = step_s * static_cast<double>(n);
        speeds[n] = (travel_ago_s(snapshot, state, ago_s) - travel_ago_s(snapshot, state, ago_s + step_s)) / step_s;
    }
    double speed_power = 1e-6;
    double acceleration_power = 1e-12;
    for (std::size_t n = 0; n + 2 < slice_count; ++n) {
        speed_power += speeds[n + 1] * speeds[n + 1];
        acceleration_power += std::pow((speeds[n] - speeds[n + 2]) / (2 * step_s), 2);
    }
    const double swing_rad_per_s = std::sqrt(acceleration_power / speed_power);

    // Changes no larger than a device's noise are not worth following: the picture would tremble.
    constexpr double noise_per_s = 1;
    const double change_per_s = (speeds[0] - speeds[1]) / step_s;
    const double trust = change_per_s * change_per_s / (change_per_s * change_per_s + noise_per_s * noise_per_s);
    const double speed = std::lerp((speeds[0] + speeds[1]) / 2, speeds[0] + change_per_s * step_s / 2, trust);
    const double acceleration_per_s = trust * (change_per_s - swing_rad_per_s * swing_rad_per_s * speed * step_s);

    // The swing is followed as far as its turning point and no further, unless the record has been turning back.
    const auto [slowest, fastest] = std::minmax_element(speeds.begin(), speeds.end());
    const bool scratching = *slowest < -0.1 && *fastest > 0.1;
    const double to_rest_rad =
        std::atan2(std::abs(speed) * swing_rad_per_s, -std::copysign(1.0, speed) * acceleration_per_s);
    const double angle_rad = std::min(swing_rad_per_s * ahead_s, scratching ? pi : to_rest_rad);
    const double half_sine = std::sin(angle_rad / 2) / swing_rad_per_s;
    return speed * std::sin(angle_rad) / swing_rad_per_s + 2 * acceleration_per_s * half_sine * half_sine;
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
