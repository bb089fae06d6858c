#include "deck/report_clock.hpp"

#include <algorithm>
#include <cmath>

namespace groovelight {
namespace {

/// A longer wait than this is a pause of the hand, and not of the device.
constexpr double longest_poll_s = 0.05;
/// A hand that moves this far in a poll is reported at each.
constexpr double every_poll_steps = 1.2;
/// A report of more steps than this would have come sooner, if it could.
constexpr double several_steps = 1.5;
// Each report moves what has been learnt by these shares of the difference.
constexpr double poll_learning_share = 0.12;
constexpr double unevenness_learning_share = 0.05;
/// The latest that a report has been is forgotten with this time constant.
constexpr double lateness_memory_s = 1;
/// This allows for a report that is later than any before.
constexpr double extra_patience_s = 0.003;
/// A grid's period may differ from the learnt poll by this factor.
constexpr double grid_mismatch = 1.5;

// With no grid, a report's time is doubted by this much, and more the more uneven the device is.
constexpr double arrival_doubt_s = 0.0002;
constexpr double doubt_per_unevenness = 0.22;
/// On a grid it is doubted by only this much.
constexpr double poll_doubt_s = 0.000033;
// Within this margin a report may belong to the poll next door, and is doubted by up to this share of a period.
constexpr double close_call_s = 0.0001;
constexpr double close_call_doubt_periods = 0.7;
/// A report of a fast hand that should have come sooner is doubted by this share of its delay.
constexpr double doubt_per_overdue = 0.2;

}  // namespace

double ReportClock::patience_s() const noexcept { return lateness_s_ + extra_patience_s; }

bool ReportClock::is_reported_every_poll(const Arrival& arrival) const noexcept {
    return std::min(poll_s_ * arrival.steps_per_s, arrival.steps) > every_poll_steps;
}

void ReportClock::learn_pace(const Arrival& arrival, double interval_s) noexcept {
    if (is_reported_every_poll(arrival))
        unevenness_s_ += unevenness_learning_share * (std::abs(interval_s - poll_s_) - unevenness_s_);
    if (arrival.steps > several_steps || interval_s < poll_s_) poll_s_ += poll_learning_share * (interval_s - poll_s_);
    const double one_step_s = interval_s / std::max(arrival.steps_per_s * interval_s, 1.0);
    const double late_s = arrival.steps > several_steps ? interval_s : interval_s - one_step_s;
    lateness_s_ = std::max(late_s, lateness_s_ * (1 - interval_s / lateness_memory_s));
}

/// Returns the most trusted of the grids that fit the learnt poll, or null if none is trusted.
const PollGrid* ReportClock::trusted_grid() const noexcept {
    const double poll_s = std::max(poll_s_, grids_.front().period_s());
    const PollGrid* best = nullptr;
    for (const PollGrid& grid : grids_) {
        const bool fits = poll_s < grid.period_s() * grid_mismatch && poll_s > grid.period_s() / grid_mismatch;
        if (fits && grid.confidence() > (best != nullptr ? best->confidence() : 1)) best = &grid;
    }
    return best;
}

ReportClock::Timing ReportClock::hear(const Arrival& arrival) noexcept {
    const double interval_s = arrival.time_s - last_arrival_s_;
    last_arrival_s_ = arrival.time_s;
    if (interval_s < longest_poll_s && !arrival.was_held_up) learn_pace(arrival, interval_s);
    for (PollGrid& grid : grids_) grid.hear(arrival.time_s, interval_s);

    Timing timing{.time_s = arrival.time_s, .doubt_s = arrival_doubt_s + doubt_per_unevenness * unevenness_s_};
    double period_s = poll_s_;
    if (const PollGrid* grid = trusted_grid()) {
        period_s = grid->period_s();
        const PollGrid::Place place = grid->place(arrival.time_s);
        const double closeness = std::max(0.0, 1 - place.margin_s / close_call_s);
        // One poll gives one report, so a second one that seems to belong to it is left where it arrived.
        if (place.poll_s - last_taken_s_ > period_s / 2)
            timing = {.time_s = place.poll_s,
                      .doubt_s = poll_doubt_s + close_call_doubt_periods * period_s * closeness};
    }
    if (is_reported_every_poll(arrival) && interval_s < longest_poll_s)
        timing.doubt_s += doubt_per_overdue * std::max(0.0, timing.time_s - last_taken_s_ - period_s);
    last_taken_s_ = timing.time_s;
    return timing;
}

}  // namespace groovelight
