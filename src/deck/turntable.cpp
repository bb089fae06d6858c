#include "deck/turntable.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <utility>

namespace groovelight {
namespace {

/// Nothing turns the record faster than this, either way.
constexpr double fastest_speed = 64;
/// No one move of a hand or a wheel counts for more than this, which the record covers in a second at its fastest.
constexpr double longest_move_s = fastest_speed;
/// A record that is spun at more than this many times the motor's speed has been thrown.
constexpr double thrown_share = 2;
/// Rewind and fast forward go at this speed.
constexpr double wind_speed = 2;
/// One turn a minute is this speed, since speed 1 is 33⅓ rpm.
constexpr double speed_per_rpm = 0.03;
/// Winding and gliding reach their speed with this time constant.
constexpr double slew_s = 0.008;
/// The reverse switch takes this long to turn the record round.
constexpr double reversal_s = 0.006;
/// A sudden change of speed is smoothed over this time.
constexpr double step_s = 0.004;
/// After a played scratch, the grip has this long to bring the record home.
constexpr double settle_s = 0.02;
/// This share of a wheel's movement reaches a playing record.
constexpr double nudge_share = 0.1;
/// A nudge passes through two lags with this time constant, and so is over within 150 ms.
constexpr double nudge_s = 0.015;
/// What is left of a nudge is dropped below this speed.
constexpr double faintest_nudge_speed = 1e-7;

double within_a_move_s(double travel_s) { return std::clamp(travel_s, -longest_move_s, longest_move_s); }

}  // namespace

Turntable::Turntable(const PlatterSpec& spec, double sample_rate_hz) noexcept
    : frame_s_(1 / sample_rate_hz), platter_(spec, sample_rate_hz), override_(sample_rate_hz) {}

void Turntable::configure(const ControlValues& values, std::size_t deck) noexcept {
    constexpr std::array rpm_speeds{1.0, 45 * speed_per_rpm, 78 * speed_per_rpm};
    const bool powered = values.on(Control::power, deck);
    const bool driving = powered && values.on(Control::play, deck);
    set_speed_ = rpm_speeds[values.chosen(Control::rpm, deck)] * (1 + values.get(Control::pitch, deck) / 100);
    motor_speed_ = driving ? set_speed_ : 0;
    const Motor idle = powered ? Motor::braking : Motor::unpowered;
    platter_.set_motor(driving ? Motor::driving : idle, motor_speed_ * normal_rad_per_s);
    platter_.adjust(values.get(Control::motor, deck), values.get(Control::friction, deck),
                    values.get(Control::slipmat, deck));
    follower_.set_step(gearing_ * degrees_to_travel_s(values.get(Control::hand_step, deck)));
    follower_.set_extra_lag(values.get(Control::hand_smoothing) / 1000);
    wanted_direction_ = values.on(Control::reverse, deck) || values.on(Control::censor, deck) ? -1 : 1;
    override_.reverse(values.on(Control::censor, deck));
    wind_speed_ = wind_speed * values.get(Control::wind, deck);
    glide_speed_ = values.get(Control::glide, deck);
    exact_speed_ = values.get(Control::speed, deck);
    acceleration_per_s_ = values.get(Control::acceleration, deck);
    feel_.configure(values, deck, travel_s_);
    wow_depth_ = values.get(Control::wow) / 100;
}

void Turntable::bend(double share) noexcept {
    if (motor_speed_ != 0) platter_.set_motor(Motor::driving, motor_speed_ * (1 + share) * normal_rad_per_s);
}

double Turntable::steady_speed() const noexcept {
    if (held() || wind_speed_ != 0) return 0;
    return is_off(exact_speed_) ? motor_speed_ * wanted_direction_ : exact_speed_;
}

double Turntable::aimed_speed() const noexcept {
    const bool left_alone = !held() && !led_ && wind_speed_ == 0 && is_off(exact_speed_);
    return left_alone ? motor_speed_ * wanted_direction_ : off;
}

void Turntable::take_hold() noexcept {
    if (handled()) return;
    if (!first_touch_frame_) first_touch_frame_ = frame_;
    if (!wheel_.is_followed()) {
        follower_.touch(hand_time_s(), speed_);
        hand_ = follower_.at(hand_time_s());
    }
    grip_hand();
}

void Turntable::grip_hand() noexcept {
    scratching_ = false;
    cancel_nudge();
    feel_.take_hold();
    hand_grip_.take_hold(travel_s_ - hand_.motion.position_s, speed_);
}

void Turntable::cancel_nudge() noexcept {
    nudge_left_s_ = 0;
    nudge_speed_ = 0;
}

void Turntable::touch(bool down) noexcept {
    if (down) take_hold();
    pointer_down_ = down;
    pointer_s_ = 0;
}

void Turntable::move_hand_to(double travel_s) noexcept {
    if (!pointer_down_) return;
    follower_.report(hand_time_s(), within_a_move_s(gearing_ * (travel_s - pointer_s_)));
    pointer_s_ = travel_s;
}

void Turntable::touch_wheel(bool down) noexcept {
    if (down) {
        take_hold();
        wheel_.touch();
    } else if (wheel_.has_record()) {
        follower_.hear_release(hand_time_s());
        wheel_.release(hand_time_s(), hand_.motion.speed * wanted_direction_, motor_speed_);
    }
}

void Turntable::turn_wheel(double travel_s) noexcept {
    if (!wheel_.is_followed()) {
        if (!held()) nudge_left_s_ = within_a_move_s(nudge_left_s_ + travel_s * (motor_speed_ != 0 ? nudge_share : 1));
        return;
    }
    wheel_.hear_tick(hand_time_s());
    if (wheel_.has_record() || !pointer_down_) follower_.report(hand_time_s(), within_a_move_s(gearing_ * travel_s));
}

/// Brings the hand up to this frame, and lets a wheel that has been let go keep, leave or take back the record.
void Turntable::follow_hand() noexcept {
    if (!pointer_down_ && !wheel_.is_followed()) return;
    hand_ = follower_.at(hand_time_s());
    const bool was_handled = handled();
    wheel_.watch(hand_time_s(), hand_.motion.speed * wanted_direction_, motor_speed_);
    if (handled() && !was_handled) grip_hand();
}

void Turntable::scratch(PlayedScratch scratch) noexcept {
    if (handled()) return;
    if (scratching_ && time_s() < scratch_.end_s()) {
        // Pressed again, it first finishes the cycle that it is in, so it still returns to the first place.
        scratch_.repeats = std::max(std::floor((time_s() - scratch_.start_s) / scratch_.cycle_s) + 1, 0.0);
        scratch.start_s = scratch_.end_s();
        next_scratch_ = scratch;
        return;
    }
    scratch_grip_.take_hold(travel_s_, 0);
    scratch.start_s += time_s();
    scratch_ = scratch;
    next_scratch_ = {};
    scratching_ = true;
}

double Turntable::scratch_travel_s(double ahead_s) const noexcept {
    const double then_s = time_s() + ahead_s;
    const bool is_next = next_scratch_.technique != nullptr && then_s >= next_scratch_.start_s;
    return scratch_grip_.stretch_s((is_next ? next_scratch_ : scratch_).at(then_s), travel_s_);
}

void Turntable::spin(double speed) noexcept {
    direction_ = wanted_direction_;
    platter_.set_speeds(direction_ * speed * normal_rad_per_s, direction_ * speed * normal_rad_per_s);
    speed_ = speed;
    step_done_ = 1;
    thrown_ = is_wild(speed);
}

bool Turntable::is_wild(double speed) const noexcept {
    const double forward_speed = speed * wanted_direction_;
    return forward_speed < 0 || forward_speed > thrown_share * motor_speed_;
}

void Turntable::forget_hand() noexcept {
    if (handled()) return;
    follower_ = {};
    wheel_ = {};
    first_touch_frame_.reset();
}

void Turntable::skip_to_motor_speed() noexcept {
    platter_.set_speeds(motor_speed_ * normal_rad_per_s, motor_speed_ * normal_rad_per_s);
    direction_ = wanted_direction_;
    soften_step();
}

/// Starts to smooth the change from the record's last speed to the platter's new one.
void Turntable::soften_step() noexcept {
    cancel_nudge();
    step_done_ = 0;
    step_speed_ = speed_ - platter_speed();
}

void Turntable::match_speed(const Turntable& other) noexcept {
    const double rad_per_s = other.led_ ? other.platter_.record_rad_per_s() : other.platter_.platter_rad_per_s();
    platter_.set_speeds(rad_per_s, rad_per_s);
    direction_ = other.direction_;
    soften_step();
}

/// Returns the record's speed for the next frame if something other than the slipmat sets it, or else `off`.
double Turntable::forced_speed() noexcept {
    if (handled()) {
        HandFollower::Hand hand = hand_;
        hand.motion = hand.motion + feel_.give(travel_s_, speed_, frame_s_);
        return hand_grip_.pull(hand, travel_s_, speed_, frame_s_);
    }
    if (scratching_) return scratch_speed();
    const double goal = wind_speed_ != 0 ? wind_speed_ : glide_speed_;
    return is_off(goal) ? exact_speed_ : speed_ + (goal - speed_) * frame_s_ / slew_s;
}

/// Returns the speed that a played scratch gives the record, and moves on to the next scratch or ends it when that is
/// due.
double Turntable::scratch_speed() noexcept {
    if (next_scratch_.technique != nullptr && time_s() >= next_scratch_.start_s) {
        scratch_ = next_scratch_;
        next_scratch_ = {};
    }
    scratching_ = time_s() < scratch_.end_s() + settle_s;
    return scratching_ ? scratch_grip_.pull(scratch_.at(time_s()), travel_s_, speed_, frame_s_) : 0;
}

/// Runs the platter for a frame, and returns the speed of a record that is left to the slipmat.
double Turntable::free_speed() noexcept {
    platter_.run_free(feel_.is_on() ? direction_ * feel_.torque_nm(travel_s_, speed_) : 0);
    double speed = direction_ * platter_.record_rad_per_s() * (1 / normal_rad_per_s);
    if (wow_depth_ > 0) speed *= 1 + wow_depth_ * std::sin(travel_s_ * normal_rad_per_s);
    if (step_done_ < 1) {
        // A sudden change of speed would click. This curve adds up to nothing, so no time is lost either.
        const double u = step_done_ + frame_s_ / step_s / 2;
        speed += step_speed_ * (1 - u) * (1 - u) * (1 + u * (2 - 15 * u));
    }
    if (nudge_left_s_ == 0 && nudge_speed_ == 0) return speed;
    const double flow = std::clamp(nudge_left_s_ / nudge_s, -fastest_speed, fastest_speed);
    nudge_left_s_ -= flow * frame_s_;
    nudge_speed_ += (flow - nudge_speed_) * frame_s_ / nudge_s;
    if (std::abs(flow) + std::abs(nudge_speed_) < faintest_nudge_speed) cancel_nudge();
    return speed + nudge_speed_;
}

/// Returns the speed that a control record gives the record.
double Turntable::led_speed(const Motion& vinyl) noexcept {
    if (!led_) vinyl_grip_.take_hold(travel_s_ - vinyl.position_s, speed_ - vinyl.speed);
    return vinyl_grip_.pull(vinyl, travel_s_, speed_, frame_s_);
}

void Turntable::advance(std::span<double> travel_s, std::span<const Motion> vinyl) noexcept {
    for (std::size_t n = 0; n < travel_s.size(); ++n) {
        ++frame_;
        direction_ = approach(direction_, wanted_direction_, 2 * frame_s_ / reversal_s);
        exact_speed_ = std::clamp(exact_speed_ + acceleration_per_s_ * frame_s_, -fastest_speed, fastest_speed);
        follow_hand();
        double forced = forced_speed();
        const bool led = is_off(forced) && !vinyl.empty();
        if (led) forced = led_speed(override_.next(vinyl[n]));
        led_ = led;
        if (is_off(forced)) {
            speed_ = std::clamp(free_speed(), -fastest_speed, fastest_speed);
        } else {
            speed_ = std::clamp(forced, -fastest_speed, fastest_speed);
            platter_.run_held(wanted_direction_ * speed_ * normal_rad_per_s);
        }
        thrown_ = is_thrown();
        step_done_ += frame_s_ / step_s;
        travel_s_ += speed_ * frame_s_;
        travel_s[n] = travel_s_;
        platter_travel_s_ += platter_speed() * frame_s_;
    }
}

}  // namespace groovelight
