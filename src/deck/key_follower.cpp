#include "deck/key_follower.hpp"

#include "dsp/key_lock.hpp"

#include <algorithm>
#include <cmath>

namespace groovelight {
namespace {

/// The key is taken once the record is this near its motor's speed, so that a start is heard as vinyl's.
constexpr double key_taking_tolerance = 0.02;
/// From then on it is held through nudges of up to this much, unless they all but stop the record.
constexpr double key_holding_tolerance = 0.6;
constexpr double slowest_nudged_speed = 0.2;
// A record also cruises once it has stayed this near one speed for this much travel, as it does under sync's bend.
constexpr double level_tolerance = 0.03;
constexpr double level_enough_s = 0.2;
// A real turntable cruises on while it stays this near its mean speed over this much travel. That lasts through a push
// on the platter or a slide of the pitch, and a hand that takes the record is beyond it within milliseconds.
constexpr double led_holding_tolerance = 0.12;
constexpr double led_mean_s = 0.15;

bool is_within_reach(double speed) {
    return std::abs(speed) >= KeyLock::slowest_speed && std::abs(speed) <= KeyLock::fastest_speed;
}

}  // namespace

void KeyFollower::update() noexcept {
    const Turntable& turntable = transport_->turntable();
    const double moved_s = std::abs(turntable.travel_s() - travel_s_);
    travel_s_ = turntable.travel_s();
    watch_level(moved_s);
    if (is_led()) follow_leader(moved_s);
    else follow_motor();

    const bool wanted = values_.on(Control::keylock) || values_.on(Control::key);
    const bool under_way = transport_->speed() * std::copysign(1, cruising_speed_) > slowest_nudged_speed;
    transport_->playhead().set_key(wanted && cruising_ && under_way ? key_speed_at(cruising_speed_) : off);
}

bool KeyFollower::is_led() noexcept {
    const bool has_exact_speed = !is_off(values_[Control::speed]);
    accelerated_ = has_exact_speed && (accelerated_ || values_[Control::acceleration] != 0);
    if (transport_->turntable().held() || transport_->gesture_looping() || values_.on(Control::wind)) return false;
    return has_exact_speed ? accelerated_ : transport_->vinyl().leads();
}

void KeyFollower::watch_level(double moved_s) noexcept {
    level_s_ += moved_s;
    if (std::abs(transport_->speed() - level_speed_) < level_tolerance) return;
    level_speed_ = transport_->speed();
    level_s_ = 0;
}

void KeyFollower::follow_motor() noexcept {
    const double speed = transport_->speed();
    const double steady_speed = transport_->gesture_looping() ? 0 : transport_->turntable().steady_speed();
    if (!is_within_reach(steady_speed)) {
        cruising_ = false;
        return;
    }
    if (!cruising_) {
        // A record that will need no key lock is left to the plain needle until it has quite arrived.
        const bool needs_lock = !KeyLock::is_in_key(steady_speed, key_speed_at(steady_speed));
        const bool arrived = needs_lock ? std::abs(speed - steady_speed) < key_taking_tolerance
                                        : KeyLock::is_in_key(speed, steady_speed);
        cruising_ = arrived || level_s_ > level_enough_s;
        cruising_speed_ = steady_speed;
    }
    // After a move of the pitch fader or the reverse switch, it goes with the record to the motor's new speed.
    cruising_speed_ =
        std::clamp(speed, std::min(cruising_speed_, steady_speed), std::max(cruising_speed_, steady_speed));
    if (std::abs(speed - cruising_speed_) > key_holding_tolerance) cruising_ = false;
}

void KeyFollower::follow_leader(double moved_s) noexcept {
    const double speed = transport_->speed();
    if (cruising_) {
        cruising_speed_ += (speed - cruising_speed_) * std::min(moved_s / led_mean_s, 1.0);
    } else {
        cruising_ = level_s_ > level_enough_s;
        cruising_speed_ = speed;
    }
    if (!is_within_reach(cruising_speed_) || std::abs(speed - cruising_speed_) > led_holding_tolerance)
        cruising_ = false;
}

double KeyFollower::key_speed_at(double speed) const noexcept {
    const double unshifted_speed = values_.on(Control::keylock) ? 1 : std::abs(speed);
    const double shifted_speed = unshifted_speed * std::exp2(values_[Control::key] / semitones_per_octave);
    return std::copysign(std::max(shifted_speed, std::abs(speed) / KeyLock::fastest_speed), speed);
}

}  // namespace groovelight
