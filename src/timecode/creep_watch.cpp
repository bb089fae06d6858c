#include "timecode/creep_watch.hpp"

#include <algorithm>

namespace groovelight {
namespace {

/// Above this, laps show what the loop misses.
constexpr double fastest_creep = 0.2;
constexpr double creep_smoothing_s = 0.001;
/// The arm sways at about 7 Hz, and magnifies a tone there, so the sum's mean over this time is left out.
constexpr double sway_time_s = 0.022;
constexpr double creep_mean_time_s = 0.03;
/// Of the level. The sum is limited to it, so that clicks count for little.
constexpr float tallest_creep = 0.15F;

// The background is learnt slowly, and from no more than a few times itself, so that a knock does not raise it.
constexpr double background_time_s = 0.2;
constexpr float most_background_growth = 4;
constexpr float faintest_background = 0.001F;

// Both of the things that explain a sound are given a margin, and a speed too slow to tell from rest is let pass.
// What is left is then only a part of the travel, which the last factor makes up for.
constexpr float background_margin = 1.5F;
constexpr float followed_margin = 1.2F;
constexpr double unnoticed_speed = 0.003;
constexpr double travel_over_unexplained = 2;

float sum_of_channels(Trace trace) { return trace.real() + trace.imag(); }

}  // namespace

void CreepWatch::learn_background(Trace leftover, float level) noexcept {
    const float sum = sum_of_channels(leftover);
    const float faintest = faintest_background * level;
    const float power = std::min(sum * sum, most_background_growth * background_power_ + faintest * faintest);
    background_power_ += (power - background_power_) * share_of(step_s_, background_time_s);
}

double CreepWatch::uncounted_cycles(const Step& step) noexcept {
    const float limit = tallest_creep * step.level;
    const float smoothing = share_of(step_s_, creep_smoothing_s);
    smoothed_[0] += (std::clamp(sum_of_channels(step.trace), -limit, limit) - smoothed_[0]) * smoothing;
    smoothed_[1] += (smoothed_[0] - smoothed_[1]) * smoothing;
    sway_ += (smoothed_[1] - sway_) * share_of(step_s_, sway_time_s);
    if (std::abs(step.speed) > fastest_creep) {
        power_ = 0;
        followed_ = {};
        return 0;
    }
    const float sum = smoothed_[1] - sway_;
    power_ += (sum * sum - power_) * share_of(step_s_, creep_mean_time_s);
    // While the loop slips, the tone keeps turning over, and so this mean shrinks.
    followed_ += (step.followed - followed_) * share_of(step_s_, creep_mean_time_s);

    const float heard = std::sqrt(std::max(power_ - background_margin * background_power_, 0.0F));
    const float sum_over_tone = size_of({1 + step.mirror.imag(), step.mirror.real()});
    const double speed = (heard - followed_margin * size_of(followed_) * sum_over_tone) / step.level - unnoticed_speed;
    return travel_over_unexplained * std::max(speed, 0.0) * carrier_cycles_per_s * step_s_;
}

}  // namespace groovelight
