#include "deck/jog_wheel.hpp"

#include <algorithm>
#include <cmath>

namespace groovelight {
namespace {

// A wheel with no tick for the first of these times has stopped. After the second it no longer holds the record back.
constexpr double wheel_quiet_s = 0.1;
constexpr double spin_quiet_s = 0.05;
// A wheel that goes this fast backwards, or this much faster than the motor, has been thrown. The record follows a
// throw until it has slowed to the second.
constexpr double thrown_speed = 0.7;
constexpr double spent_speed = 0.2;
/// A free wheel loses this much speed in a few hundredths of a second. Until it has, a hand may still be pulling.
constexpr double coasting_loss = 0.1;
// A free wheel never gains speed, so one that gains this much within this time of a release was not let go at all.
constexpr double driven_gain = 0.25;
constexpr double longest_dropout_s = 0.15;

/// Returns true if a record that was left to its motor would miss much of what the wheel does.
bool is_worth_following(double wheel_speed, double motor_speed) {
    if (motor_speed == 0) return wheel_speed != 0;
    return wheel_speed < -spent_speed || wheel_speed > motor_speed + thrown_speed;
}

}  // namespace

void JogWheel::release(double time_s, double wheel_speed, double motor_speed) noexcept {
    if (state_ != State::touched) return;
    state_ = is_worth_following(wheel_speed, motor_speed) ? State::spinning : State::running_down;
    released_s_ = time_s;
    fastest_ = std::abs(wheel_speed);
    slowest_ = fastest_;
}

void JogWheel::watch(double time_s, double wheel_speed, double motor_speed) noexcept {
    const double pace = std::abs(wheel_speed);
    const double quiet_s = time_s - last_tick_s_;
    if (state_ == State::spinning) {
        fastest_ = std::max(fastest_, pace);
        const bool spent = wheel_speed > -spent_speed && wheel_speed < motor_speed + spent_speed;
        const bool dropped = fastest_ < thrown_speed && pace < fastest_ - coasting_loss;
        if (quiet_s > spin_quiet_s || (motor_speed != 0 && (spent || dropped))) {
            state_ = State::running_down;
            slowest_ = pace;
        }
    } else if (state_ == State::running_down) {
        slowest_ = std::min(slowest_, pace);
        const bool driven = time_s - released_s_ < longest_dropout_s && pace > slowest_ + driven_gain;
        if (driven && is_worth_following(wheel_speed, motor_speed)) {
            state_ = State::spinning;
            fastest_ = pace;
        } else if (quiet_s > wheel_quiet_s) {
            state_ = State::free;
        }
    }
}

}  // namespace groovelight
