#include "deck/hand_follower.hpp"

#include "core/units.hpp"

#include <algorithm>

namespace groovelight {
namespace {

constexpr double bunch_s = 0.0004;      // reports closer than this arrived together, and only the last is timely
constexpr double longest_gap_s = 0.05;  // a longer one is a pause of the hand, not of the device
constexpr double finest_step_s = degrees_to_travel_s(0.05);
constexpr double coarsest_step_s = degrees_to_travel_s(2);

// Tuned on simulated mice and jog wheels; `tools/figures` prints the result.
constexpr double timing_error_s = 0.0005;  // of a report that is on time
constexpr double lateness_memory_s = 1;
constexpr double first_step_s = 0.03;  // how long a hand at rest is taken to need for its first step
constexpr double narrowest_step_share = 0.09;
constexpr double step_distrust = 6;  // rounding errors of neighbouring reports are alike, so each is worth less
constexpr double overdue_kept = 0.7;
constexpr double tolerated_delay_s = 0.0015;
constexpr double poll_share_held_back = 0.39;  // predicting all the way to the present overshoots at reversals

// Once the reports stop the record waits, in case one is only late, and then eases onto the last of them.
constexpr double wait_s = 0.012;
constexpr double ease_s = 0.07;

}  // namespace

void HandFollower::touch(double time_s) noexcept {
    last_ = {MotionFilter(tuning), time_s, 0};
    bunch_start_s_ = -1;
    last_move_s_ = 0;
    last_interval_s_ = 1;
    found_step_s_ = std::min(2 * found_step_s_, coarsest_step_s);  // it may be another device
    stopped_ = true;
    stop_error_s_ = 0;
}

void HandFollower::learn_step(double move_s) noexcept {
    // In a fast, even drag no move is a single step, but one move differs from the next by a step.
    for (const double size_s : {std::abs(move_s), std::abs(move_s - last_move_s_)})
        if (size_s > 1e-7) found_step_s_ = std::clamp(size_s, finest_step_s, found_step_s_);
    last_move_s_ = move_s;
}

void HandFollower::learn_pace(double interval_s, double move_s) noexcept {
    if (interval_s > longest_gap_s) return;
    const double steps = std::abs(move_s) / step_s();
    if (steps > 1.5 || interval_s < poll_s_) poll_s_ += 0.1 * (interval_s - poll_s_);
    // How long the report came after the hand had moved a step.
    const double one_step_s = step_s() / std::max(std::abs(last_.filter.estimate().speed), 1e-3);
    const double late_s = interval_s - std::min(one_step_s, interval_s);
    lateness_s_ = std::max(late_s, lateness_s_ * (1 - interval_s / lateness_memory_s));
}

void HandFollower::report(double time_s, double position_s) noexcept {
    if (position_s == last_.position_s) return;
    const bool turned_back = (position_s - last_.position_s) * last_move_s_ < 0;
    learn_step(position_s - last_.position_s);
    const bool bunched = time_s - bunch_start_s_ < bunch_s;
    if (bunched) last_ = before_bunch_;
    else bunch_start_s_ = time_s;
    before_bunch_ = last_;

    const double move_s = position_s - last_.position_s;
    const double interval_s = time_s - last_.time_s;
    double elapsed_s = interval_s;
    const bool creeping = std::abs(move_s) < 1.5 * step_s() && interval_s < 4 * last_interval_s_ && interval_s < 0.4;
    if (interval_s > longest_gap_s && !creeping) {
        // From rest. A first single step says that the hand has started, not how fast.
        last_.filter = MotionFilter(tuning, last_.position_s);
        elapsed_s = std::abs(move_s) < 1.5 * step_s() ? first_step_s : std::max(poll_s_, 0.004);
    }

    // The hand has crossed into this step since the last poll, so when slow it is still near the step's edge.
    const double speed =
        std::max(std::abs(last_.filter.estimate().speed), std::abs(move_s) / std::max(elapsed_s, 1e-4));
    const double width_s = std::clamp(speed * poll_s_, step_s() * narrowest_step_share, step_s());
    // A fast hand is reported at every poll, so a longer wait means that this report was held up on its way.
    const bool every_poll =
        std::min(std::abs(last_.filter.estimate().speed) * poll_s_, std::abs(move_s)) > 1.2 * step_s();
    last_.overdue_s = every_poll ? std::max(0.0, overdue_kept * last_.overdue_s + elapsed_s - poll_s_) : 0;
    if (every_poll) unevenness_s_ += 0.05 * (std::abs(elapsed_s - poll_s_) - unevenness_s_);
    const double doubt_s = timing_error_s + std::max(0.0, last_.overdue_s - tolerated_delay_s) + 0.5 * unevenness_s_;
    const double mistimed_s = last_.filter.estimate().after(elapsed_s).speed * doubt_s;
    const double rounding_s2 = std::max(width_s * width_s, finest_step_s * finest_step_s) / 12 * step_distrust;
    last_.filter.update(elapsed_s, position_s - std::copysign((step_s() - width_s) / 2, move_s),
                        rounding_s2 + mistimed_s * mistimed_s);
    last_.time_s = time_s;
    last_.position_s = position_s;
    last_interval_s_ = interval_s;
    if (!turned_back) learn_pace(interval_s, move_s);  // the wait at a reversal is the hand's, not the device's
    stopped_ = false;
}

Motion HandFollower::at(double time_s) noexcept {
    if (!stopped_) {
        const double age_s = time_s - last_.time_s;
        const double patience_s = 1.2 * lateness_s_ + 0.002;
        const Motion& estimate = last_.filter.estimate();
        const Motion now = estimate.after(age_s - std::min(poll_share_held_back * poll_s_, 0.003));
        if (age_s <= patience_s) return now;
        // Had the hand gone on as predicted, it would have been reported by now.
        const double unreported_s = std::abs(estimate.after(age_s - patience_s).position_s - last_.position_s);
        if (unreported_s < 0.8 * step_s() && age_s < std::clamp(3 * last_interval_s_, 0.06, 0.4)) return now;
        stopped_ = true;
        stop_time_s_ = time_s;
        stop_error_s_ = now.position_s - last_.position_s;
    }
    const double share = std::clamp((time_s - stop_time_s_ - wait_s) / ease_s, 0.0, 1.0);
    const double slope = 30 * share * share * (1 - share) * (1 - share);
    return {last_.position_s + stop_error_s_ * (1 - smooth_rise(share)), -stop_error_s_ * slope / ease_s, 0};
}

}  // namespace groovelight
