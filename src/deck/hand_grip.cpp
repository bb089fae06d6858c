#include "deck/hand_grip.hpp"

#include <algorithm>
#include <cmath>

namespace groovelight {
namespace {

// The record takes the hand's speed with these time constants. Each report changes the follower's estimate by a step,
// and the more lag there is, the longer that step can be spread.
constexpr double following_per_lag = 0.38;
constexpr double quickest_following_s = 0.0014;
constexpr double slowest_following_s = 0.004;
constexpr double braking_s = 0.0016;

// These shares of a difference in place are made up each second. At rest it is gentler, since all that is heard then is
// the catching up.
constexpr double moving_catch_up_per_s = 32;
constexpr double resting_catch_up_per_s = 20;
/// From this far behind the record hurries, with the square of the distance.
constexpr double far_behind_s = 0.045;
/// This speed is added at rest, so that the record arrives and is silent.
constexpr double landing_speed = 0.004;

/// A moving record slides on under the hand for at most this long, and so never has to come back to it.
constexpr double longest_skid_s = 0.03;

double catch_up_speed(double distance_s, bool resting) {
    const double hurry = 1 + (distance_s / far_behind_s) * (distance_s / far_behind_s);
    if (resting) return hurry * resting_catch_up_per_s * distance_s + landing_speed;
    return hurry * moving_catch_up_per_s * distance_s;
}

}  // namespace

void HandGrip::take_hold(double travel_s, double speed) noexcept {
    grabbed_at_s_ = travel_s;
    grabbed_speed_ = speed;
    held_s_ = 0;
    carried_s_ = 0;
    skid_s_ = 0;
}

double HandGrip::pull(const HandFollower::Hand& hand, double travel_s, double speed, double frame_s) noexcept {
    const double ahead_s = travel_s + speed * frame_s - grabbed_at_s_ - hand.motion.position_s;
    held_s_ += frame_s;
    if (held_s_ < longest_skid_s) {
        if (speed * grabbed_speed_ > 0) carried_s_ += speed * frame_s;
        skid_s_ = std::clamp(ahead_s, std::min(carried_s_, 0.0), std::max(carried_s_, 0.0));
    }
    const double behind_s = skid_s_ - ahead_s;

    const double following_s = std::clamp(following_per_lag * hand.lag_s, quickest_following_s, slowest_following_s);
    const double response_s = hand.resting ? braking_s : following_s;
    const double distance_s = std::abs(behind_s);
    const double quickest = distance_s / (4 * response_s);  // Any quicker, and the record would swing about the hand.
    const double catch_up = std::min(catch_up_speed(distance_s, hand.resting), quickest);
    const double wanted_speed = hand.motion.speed + std::copysign(catch_up, behind_s);
    return speed + ((wanted_speed - speed) / response_s + hand.motion.acceleration_per_s) * frame_s;
}

}  // namespace groovelight
