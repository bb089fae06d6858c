#include "timecode/creep_watch.hpp"

#include <algorithm>
#include <cmath>

namespace groovelight {
namespace {

/// Above this, laps show what the loop misses.
constexpr double fastest_creep = 0.2;
/// The channels' sum is smoothed twice with this time constant, which takes out hiss and faster tones.
constexpr double creep_smoothing_s = 0.001;
/// The arm sways at about 10 Hz, and magnifies a tone there, so the sum's mean over this time is left out.
constexpr double sway_time_s = 0.012;
/// What is heard and what the loop has followed are compared as means over this time.
constexpr double creep_mean_time_s = 0.03;
/// The sum is limited to this share of the level, so that clicks count for little.
constexpr float tallest_creep = 0.15F;

// Hum and noise are measured beside the tone in play, and are then not taken for travel. They are learnt slowly, and
// from no more than a few times what is known, so that a knock does not raise them.
constexpr double slowest_background_speed = 0.8;
constexpr double background_time_s = 0.2;
constexpr float most_background_growth = 8;
constexpr float faintest_background = 0.003F;

// Both of the things that explain a sound are given a margin, and a speed too slow to tell from rest is let pass.
// What is left is then only a part of the travel, which the last factor makes up for.
constexpr float background_margin = 1.5F;
constexpr float followed_margin = 1.2F;
constexpr double unnoticed_speed = 0.002;
constexpr double travel_over_unexplained = 4;

/// A trace that is nearly a line passes for a record rocking by less than this, so such a run accounts for nothing.
constexpr double least_run_cycles = 0.3;
/// Clicks and the swaying arm come and go, so this much is held back, and quiet times cancel it.
constexpr double held_back_cycles = 1.5;

}  // namespace

double CreepWatch::uncounted_cycles(const Step& step) noexcept {
    const bool is_playing = step.is_clear && std::abs(step.speed) > slowest_background_speed;
    const float power = filtered_power(is_playing ? step.leftover : step.trace, step.level);
    if (is_playing) learn_background(power, step.level);
    if (std::abs(step.speed) > fastest_creep) {
        power_ = 0;
        tail_ = 0;
        followed_ = {};
        held_cycles_ = 0;
        run_cycles_ = std::copysign(least_run_cycles, step.speed);
        return 0;
    }
    power_ += (power - power_) * share_of(step_s_, creep_mean_time_s);
    follow_loop(step);

    const float heard = std::sqrt(std::max(power_ - background_margin * background_power_, 0.0F));
    const float sum_over_tone = size_of({1 + step.mirror.imag(), step.mirror.real()});
    const float explained = size_of(followed_) * sum_over_tone;
    // The root of a mean power fades at half the rate of a mean height, so a stop leaves a tail in what is heard.
    tail_ = std::max(explained, tail_ * (1 - share_of(step_s_, 2 * creep_mean_time_s)));
    const double speed = (heard - followed_margin * (step.resting ? tail_ : explained)) / step.level - unnoticed_speed;
    const double cycles = held_cycles_ + travel_over_unexplained * speed * carrier_cycles_per_s * step_s_;
    held_cycles_ = std::clamp(cycles, 0.0, held_back_cycles);
    return std::max(cycles - held_back_cycles, 0.0);
}

void CreepWatch::learn_background(float power, float level) noexcept {
    const float faintest = faintest_background * level;
    const float most = most_background_growth * background_power_ + faintest * faintest;
    background_power_ += (std::min(power, most) - background_power_) * share_of(step_s_, background_time_s);
}

/// Keeps the mean of the tone that the loop accounts for. While the loop slips, the tone keeps turning over, and so
/// this mean shrinks.
void CreepWatch::follow_loop(const Step& step) noexcept {
    const double moved_cycles = step.speed * carrier_cycles_per_s * step_s_;
    run_cycles_ = moved_cycles * run_cycles_ > 0 ? run_cycles_ + moved_cycles : moved_cycles;
    Trace upright = step.speed < 0 ? -step.followed : step.followed;
    if (std::abs(run_cycles_) < least_run_cycles) upright = 0;
    followed_ += (upright - followed_) * share_of(step_s_, creep_mean_time_s);
}

/// Returns the power of the channels' sum, between the arm's sway and the fastest creep.
float CreepWatch::filtered_power(Trace trace, float level) noexcept {
    const float limit = tallest_creep * level;
    const float smoothing = share_of(step_s_, creep_smoothing_s);
    smoothed_[0] += (std::clamp(trace.real() + trace.imag(), -limit, limit) - smoothed_[0]) * smoothing;
    smoothed_[1] += (smoothed_[0] - smoothed_[1]) * smoothing;
    sway_ += (smoothed_[1] - sway_) * share_of(step_s_, sway_time_s);
    return (smoothed_[1] - sway_) * (smoothed_[1] - sway_);
}

}  // namespace groovelight
