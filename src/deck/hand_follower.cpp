#include "deck/hand_follower.hpp"

#include "core/base/units.hpp"

#include <algorithm>
#include <cmath>

namespace groovelight {
namespace {

// The tuning values here, in the grip and in the report clock were found together, by a search for the least pitch
// error on simulated routines, drags and stops. `tools/figures hand` measures them on routines of another make.

// These are the ways in which a hand moves.
constexpr MotionModel steady_drag{.first_weight = 0.1, .jerk_density = 0.0001, .settling_per_s = 500};
constexpr MotionModel wandering_drag{.first_weight = 0.1, .jerk_density = 1, .settling_per_s = 3};
constexpr MotionModel gentle_stroke{
    .first_weight = 0.3, .jerk_density = 3600, .settling_per_s = 2.9, .doubling_acceleration_per_s = 23};
constexpr MotionModel hard_stroke{
    .first_weight = 0.5, .jerk_density = 170'000, .settling_per_s = 2, .doubling_acceleration_per_s = 70};
constexpr HandFilter::Tuning hand_tuning{.models = {steady_drag, wandering_drag, gentle_stroke, hard_stroke},
                                         .changes_per_s = 0.008};

// The hand is told as it was this long ago. Nearer the present its speed would be mostly guessed.
constexpr double least_lag_s = 0.0027;
constexpr double lag_per_poll = 0.21;
constexpr double longest_poll_lag_s = 0.004;

// A device's step, if it is not given, is found between these sizes.
constexpr double finest_step_s = degrees_to_travel_s(0.05);
constexpr double coarsest_step_s = degrees_to_travel_s(2);
/// A move of fewer steps than this is a single one.
constexpr double one_step = 1.5;
/// Reports closer than this arrived together, and only the last is timely.
constexpr double bunch_s = 0.00023;
/// No device that is coarse enough for it to matter is polled more often than this.
constexpr double shortest_poll_s = 0.001;
/// However slow the hand, its place is no better known than to this share of a step.
constexpr double narrowest_step_share = 0.07;
/// The rounding errors of neighbouring reports are alike, so their variance is multiplied by this.
constexpr double step_distrust = 1.7;
/// No sensor's steps are quite even, and they are taken to be out by this much.
constexpr double sensor_error_steps = 0.12;

/// After a longer silence than this the hand starts from rest, unless it is creeping.
constexpr double pause_s = 0.05;
// A creeping hand takes at most this long for one step, and at most this many times as long as for the last.
constexpr double slowest_creep_s = 0.4;
constexpr double creep_slowing = 4;
// A hand at rest is taken to need this long for a first move of one step, and this long for one of several.
constexpr double first_step_s = 0.009;
constexpr double first_move_s = 0.016;
/// No hand gets further than this in one poll, so a longer first move is a jump.
constexpr double longest_first_move_s = 0.04;
/// The next step begins this far beyond the middle of the last, so a hand that got there would have been reported.
constexpr double unreported_steps = 0.6;
// After a touch, the record goes on for at most this long, by when a moving 125 Hz mouse has reported. Meanwhile it
// loses this share of its speed in a second.
constexpr double longest_join_s = 0.0092;
constexpr double touch_drag_per_s = 8;

// The first few reports of a hand that joins a moving record say less about its speed than the record does.
constexpr double joining_s = 0.06;
constexpr double joining_doubt_s = 0.0015;

// A wheel is silent for about 7 ms as its touch sensor lets go.
constexpr double shortest_gap_s = 0.003;
constexpr double longest_gap_s = 0.015;
/// A shortfall of fewer steps than this may be the hand slowing down.
constexpr double least_lost_steps = 0.7;

/// Stops a motion where it would turn round. A hand that slows to nothing may turn back or may stay. The record waits
/// until a report says which, since going the wrong way would be heard as a chirp at the end of a stroke.
Motion without_unreported_turn(const Motion& motion, double last_move_s) {
    const bool has_turned = motion.speed * last_move_s < 0 && motion.speed * motion.acceleration_per_s > 0;
    if (!has_turned) return motion;
    return {.position_s = motion.after(-motion.speed / motion.acceleration_per_s).position_s};
}

}  // namespace

HandFollower::HandFollower() noexcept
    : last_{HandFilter(hand_tuning)}, before_bunch_(last_), found_step_s_(coarsest_step_s) {}

void HandFollower::touch(double time_s, double record_speed) noexcept {
    last_ = {.filter = HandFilter(hand_tuning, 0, record_speed),
             .clock = last_.clock,
             .arrival_s = time_s,
             .taken_s = time_s};
    joined_s_ = record_speed != 0 ? time_s : long_ago_s;
    bunch_start_s_ = long_ago_s;
    gap_end_s_ = long_ago_s;
    last_move_s_ = 0;
    found_step_s_ = std::min(2 * found_step_s_, coarsest_step_s);  // It may be another device.
    resting_ = false;
}

void HandFollower::hear_release(double time_s) noexcept {
    if (!resting_ && !last_.is_the_touch) gap_end_s_ = time_s + longest_gap_s;
}

void HandFollower::learn_step(double move_s) noexcept {
    constexpr double rounding_s = 1e-7;  // Moves that differ by less than this are the same.
    // In a fast, even drag no move is a single step, but one move differs from the next by a step.
    for (const double size_s : {std::abs(move_s), std::abs(move_s - last_move_s_)})
        if (size_s > rounding_s) found_step_s_ = std::clamp(size_s, finest_step_s, found_step_s_);
}

/// Returns the whole steps that the hand must have made while the device was silent, beyond those that it now reports.
double HandFollower::lost_in_gap_s(double time_s, double move_s) const noexcept {
    const double interval_s = time_s - last_.arrival_s;
    if (time_s > gap_end_s_ || interval_s < last_.clock.poll_s() + shortest_gap_s) return 0;
    const double missing_s = last_.filter.estimate().after(interval_s).position_s - last_.position_s - move_s;
    const bool fell_short = missing_s * move_s > 0 && std::abs(missing_s) > least_lost_steps * step_s();
    return fell_short ? step_s() * std::round(missing_s / step_s()) : 0;
}

bool HandFollower::starts_from_rest(double interval_s, double move_s) const noexcept {
    if (last_.is_the_touch) return interval_s > last_.clock.patience_s() || move_s * last_.filter.estimate().speed <= 0;
    const bool creeping = std::abs(move_s) < one_step * step_s() &&
                          interval_s < std::min(creep_slowing * last_.interval_s, slowest_creep_s);
    return interval_s > pause_s && !creeping;
}

/// Gives the filter a move that took `elapsed_s`, give or take `doubt_s`.
void HandFollower::weigh(double elapsed_s, double doubt_s, double move_s) noexcept {
    const Motion before = last_.filter.estimate();
    // The hand has crossed into this step since the last poll, so when slow it is still near the step's edge.
    const double speed = std::max(std::abs(before.speed), std::abs(move_s) / std::max(elapsed_s, bunch_s));
    const double poll_s = std::max(last_.clock.poll_s(), shortest_poll_s);
    const double width_s = std::clamp(speed * poll_s, step_s() * narrowest_step_share, step_s());
    const double position_s = last_.position_s + move_s - std::copysign((step_s() - width_s) / 2, move_s);
    const double mistimed_s = before.after(std::min(elapsed_s, poll_s)).speed * doubt_s;
    const double misplaced_s = sensor_error_steps * step_s();
    const double rounding_s2 = step_distrust * width_s * width_s / 12;
    last_.filter.update(elapsed_s, position_s, rounding_s2 + mistimed_s * mistimed_s + misplaced_s * misplaced_s);
}

/// Takes back the reports that arrived together with this one, and returns their move and this one's as one.
double HandFollower::merge_bunch(double time_s, double move_s) noexcept {
    if (time_s - bunch_start_s_ < bunch_s) {
        move_s += last_.position_s - before_bunch_.position_s;
        last_ = before_bunch_;
    } else {
        bunch_start_s_ = time_s;
        before_bunch_ = last_;
    }
    return move_s;
}

void HandFollower::report(double time_s, double move_s) noexcept {
    if (move_s == 0) return;
    const bool turned_back = move_s * last_move_s_ < 0;
    learn_step(move_s);
    last_move_s_ = move_s;
    move_s = merge_bunch(time_s, move_s);

    const double steps = std::abs(move_s) / step_s();
    const double lost_s = lost_in_gap_s(time_s, move_s);
    const double steps_per_s = std::abs(last_.filter.estimate().speed) / step_s();
    const ReportClock::Timing timing = last_.clock.hear(
        {.time_s = time_s, .steps = steps, .steps_per_s = steps_per_s, .was_held_up = turned_back || lost_s != 0});
    move_s += lost_s;

    const double interval_s = time_s - last_.arrival_s;
    if (!starts_from_rest(interval_s, move_s)) {
        const double joining = std::max(0.0, 1 - (time_s - joined_s_) / joining_s);
        weigh(timing.time_s - last_.taken_s, timing.doubt_s + joining * joining_doubt_s, move_s);
    } else if (std::abs(move_s) > longest_first_move_s) {
        last_.filter = HandFilter(hand_tuning, last_.position_s + move_s);
    } else {
        last_.filter = HandFilter(hand_tuning, last_.position_s);
        weigh(steps < one_step ? first_step_s : std::max(first_move_s, last_.clock.poll_s()), timing.doubt_s, move_s);
    }
    last_.arrival_s = time_s;
    last_.taken_s = timing.time_s;
    last_.interval_s = interval_s;
    last_.position_s += move_s;
    last_.is_the_touch = false;
    resting_ = false;
}

bool HandFollower::has_stopped(double time_s) const noexcept {
    const double silence_s = time_s - last_.arrival_s;
    const double patience_s = last_.clock.patience_s();
    if (last_.is_the_touch) return silence_s > std::min(patience_s, longest_join_s);
    if (silence_s <= patience_s || time_s < gap_end_s_) return false;
    if (silence_s > std::clamp(creep_slowing * last_.interval_s, pause_s, slowest_creep_s)) return true;
    // Had the hand gone on as predicted, it would have been reported by now.
    const double predicted_s = last_.filter.estimate().after(time_s - patience_s - last_.taken_s).position_s;
    return std::abs(predicted_s - last_.position_s) > unreported_steps * step_s();
}

HandFollower::Hand HandFollower::at(double time_s) noexcept {
    resting_ = resting_ || has_stopped(time_s);
    if (resting_) return {.motion = {last_.position_s}, .resting = true};
    const Motion& estimate = last_.filter.estimate();
    if (last_.is_the_touch) {
        const Motion dragged{.speed = estimate.speed, .acceleration_per_s = -touch_drag_per_s * estimate.speed};
        return {.motion = dragged.after(time_s - last_.taken_s)};
    }
    const double poll_lag_s = std::min(lag_per_poll * last_.clock.poll_s(), longest_poll_lag_s);
    const double lag_s = least_lag_s + poll_lag_s + extra_lag_s_;
    return {.motion = without_unreported_turn(estimate.after(time_s - lag_s - last_.taken_s), last_move_s_),
            .lag_s = lag_s};
}

}  // namespace groovelight
