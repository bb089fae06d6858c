#include "deck/poll_grid.hpp"

#include "core/base/units.hpp"

#include <algorithm>
#include <cmath>

namespace groovelight {
namespace {

/// Reports closer than this are taken for neighbours.
constexpr double neighbour_periods = 1.15;
/// This many blank votes are counted from the start, so that a few chance votes prove nothing.
constexpr double blank_votes = 4;
// The votes that are remembered are few enough to follow a device's clock as it drifts from the sound card's.
constexpr double coarse_memory_votes = 50;
constexpr double fine_memory_votes = 100;
/// Only this many are remembered while a coarse grid is lost, so that it is soon found.
constexpr double searching_votes = 10;
/// Votes fade over this many idle periods, in which two usual clocks drift a tenth of a period apart.
constexpr double idle_memory_periods = 3000;
// The grid is trusted when the mean vote, whose length is from 0 to 1, is longer than this.
constexpr double coarse_agreement = 0.6;
constexpr double fine_agreement = 0.17;
// Votes that keep falling on one side show that a coarse grid has shifted, or that the period is not quite this one.
constexpr double lean_memory_votes = 10;
constexpr double tolerated_lean_rad = 0.3;
/// One vote counts for no more lean than this, so that a late report is no alarm.
constexpr double furthest_lean_rad = 0.6;
/// A report can be very late but never very early, so anything earlier than this belongs to the poll before.
constexpr double earliest_arrival_s = 0.0012;

}  // namespace

void PollGrid::hear(double arrival_s, double interval_s) noexcept {
    if (interval_s >= neighbour_periods * period_s_) {
        const double kept = std::exp(-interval_s / (idle_memory_periods * period_s_));
        mean_vote_ *= kept;
        votes_ *= kept;
        return;
    }
    const double boundary_s = arrival_s - interval_s / 2;
    const std::complex<double> vote = std::polar(1.0, 2 * pi * (boundary_s / period_s_ + 0.5));
    const double aside_rad = std::clamp(std::arg(vote * std::conj(mean_vote_)), -furthest_lean_rad, furthest_lean_rad);
    lean_rad_ += (aside_rad - lean_rad_) / lean_memory_votes;
    const double coarse_votes = confidence() > 1 ? coarse_memory_votes : searching_votes;
    votes_ = std::min(votes_ + 1, is_fine() ? fine_memory_votes : coarse_votes);
    mean_vote_ += (vote - mean_vote_) / (blank_votes + votes_);
}

double PollGrid::confidence() const noexcept {
    if (is_fine()) return std::abs(mean_vote_) / fine_agreement;
    return std::abs(lean_rad_) < tolerated_lean_rad ? std::abs(mean_vote_) / coarse_agreement : 0;
}

PollGrid::Place PollGrid::place(double arrival_s) const noexcept {
    const double early_s = std::min(period_s_ / 2, earliest_arrival_s);
    const double periods = (arrival_s + early_s) / period_s_ - std::arg(mean_vote_) / (2 * pi);
    const double into_period_s = (periods - std::floor(periods)) * period_s_;
    return {.poll_s = arrival_s + early_s - into_period_s,
            .margin_s = std::min(into_period_s, period_s_ - into_period_s)};
}

}  // namespace groovelight
