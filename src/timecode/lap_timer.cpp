#include "timecode/lap_timer.hpp"

#include <algorithm>
#include <cmath>
#include <complex>

namespace groovelight {
namespace {

// Hiss would send a faint trace round the origin at random, so the trace is smoothed. The corner, given as a speed,
// stays well above both the tracked speed and the one that the trace's height implies.
constexpr double lowest_corner_speed = 0.1;
constexpr double corner_over_speed = 4.5;
/// The level is a guess at first, so a loud trace must not open the filter further than this does.
constexpr double fastest_heard_speed = 0.8;

// A click must neither open that filter nor swing the trace.
constexpr double lap_power_time_s = 0.002;
constexpr double longest_click_s = 0.0006;
constexpr float most_power_growth = 4;
constexpr float free_growth_height = 0.01F;  // From this share of the level, the power can grow out of silence.
constexpr float click_over_mean_power = 9;

/// Going back by more than this is a change of direction, and not a wobble across an axis.
constexpr int most_quadrants_behind = 2;
constexpr int legs_per_lap = 4;

/// Returns the quadrant of a point, counted anticlockwise from 0 to 3.
int quadrant_of(Trace point) {
    if (point.imag() >= 0) return point.real() >= 0 ? 0 : 1;
    return point.real() < 0 ? 2 : 3;
}

/// Returns how many axes the straight way between two points crosses. Anticlockwise is positive.
int axes_between(Trace from, Trace to) {
    const int anticlockwise = (quadrant_of(to) - quadrant_of(from) + 4) % 4;
    if (anticlockwise == 2) return times(to, std::conj(from)).imag() < 0 ? -2 : 2;
    return anticlockwise == 3 ? -1 : anticlockwise;
}

/// Returns the share of the straight way between two points that lies beyond the last axis that it crosses.
float share_beyond_axis(Trace from, Trace to) {
    const auto crossing = [](float a, float b) { return (a < 0) != (b < 0) ? a / (a - b) : 0; };
    return 1 - std::max(crossing(from.real(), to.real()), crossing(from.imag(), to.imag()));
}

}  // namespace

std::optional<Lap> LapTimer::push(const Step& step) noexcept {
    const float smoothing = smoothing_for(step);
    const float click_power = click_over_mean_power * power_;
    const auto pace_cycles = static_cast<float>(step.tracked_speed * carrier_cycles_per_s * frame_s_);
    int fresh_legs = 0;
    auto [half_smoothed, point] = smoothed_;
    open_leg_.clipped = open_leg_.clipped || step.clipped;
    for (Trace frame : step.frames) {
        if (power_of(frame) > click_power) frame *= std::sqrt(click_power / power_of(frame));
        const Trace before = point;
        half_smoothed += (frame - half_smoothed) * smoothing;
        point += (half_smoothed - point) * smoothing;
        open_leg_.frames += 1;
        open_leg_.tracked_cycles += pace_cycles;
        open_leg_.sum += point;
        open_leg_.square += times(point, point);
        open_leg_.power += power_of(point);
        open_leg_.change_power += power_of(point - before);
        if ((point.real() < 0) == (before.real() < 0) && (point.imag() < 0) == (before.imag() < 0)) continue;
        fresh_legs += cross_axes(before, point, pace_cycles);
        open_leg_.clipped = open_leg_.clipped || step.clipped;
    }
    smoothed_ = {half_smoothed, point};
    if (fresh_legs == 0 || legs_in_a_row_ < legs_per_lap) return std::nullopt;
    return last_lap(fresh_legs, smoothing);
}

/// Keeps up with the trace's power, and returns the share of the way that each of the two smoothing stages goes in a
/// frame.
float LapTimer::smoothing_for(const Step& step) noexcept {
    const auto frames = static_cast<float>(step.frames.size());
    float power = 0;
    for (const Trace frame : step.frames) power += power_of(frame);
    const float free_height = free_growth_height * step.level;
    power /= frames;
    const float most_power = most_power_growth * power_ + free_height * free_height;
    loud_s_ = power > most_power ? loud_s_ + frames * frame_s_ : 0;
    if (loud_s_ < longest_click_s) {
        power_ += (std::min(power, most_power) - power_) * share_of(frames * frame_s_, lap_power_time_s);
    } else {
        // A tone has begun all at once. What was timed through the narrower filter would seem too fast.
        power_ = power;
        smoothed_.fill(step.frames.front());
        quadrants_behind_ = 0;
        legs_in_a_row_ = -1;  // The leg under way is only a part of one.
    }
    const double heard_speed = std::min<double>(std::sqrt(power_) / step.level, fastest_heard_speed);
    const double speed = std::max(std::abs(step.tracked_speed), heard_speed);
    return share_of(frame_s_, 1 / ((lowest_corner_speed + corner_over_speed * speed) * carrier_rad_per_s));
}

/// Ends a leg at each axis that the trace reaches for the first time, and returns how many it ended.
int LapTimer::cross_axes(Trace from, Trace to, float pace_cycles) noexcept {
    quadrants_behind_ -= axes_between(from, to) * direction_;
    if (quadrants_behind_ > most_quadrants_behind) {
        direction_ = -direction_;
        quadrants_behind_ = 0;
        legs_in_a_row_ = 0;
        open_leg_ = {};
    }
    int ended = 0;
    while (quadrants_behind_ < 0) {
        const float beyond = quadrants_behind_ == -1 ? share_beyond_axis(from, to) : 1;
        open_leg_.frames -= beyond;
        open_leg_.tracked_cycles -= beyond * pace_cycles;
        legs_[oldest_leg_] = open_leg_;
        oldest_leg_ = (oldest_leg_ + 1) % legs_.size();
        open_leg_ = {.frames = beyond, .tracked_cycles = beyond * pace_cycles};
        ++quadrants_behind_;
        ++ended;
    }
    legs_in_a_row_ = std::min(legs_in_a_row_ + ended, legs_per_lap + 1);
    return ended;
}

Lap LapTimer::last_lap(int fresh_legs, float smoothing) const noexcept {
    Leg whole;
    for (const Leg& leg : legs_) {
        whole.frames += leg.frames;
        whole.tracked_cycles += leg.tracked_cycles;
        whole.sum += leg.sum;
        whole.square += leg.square;
        whole.power += leg.power;
        whole.change_power += leg.change_power;
        whole.clipped = whole.clipped || leg.clipped;
    }
    const float frames = std::max(whole.frames, 1.0F);
    const double speed = 1 / (carrier_cycles_per_s * frames * frame_s_);
    const Trace centre = whole.sum / frames;
    const float power = std::max(whole.power / frames - power_of(centre), tiny_power);
    const float frame_rad = static_cast<float>(2 * pi) / frames;
    const float smoothing_loss = 1 + frame_rad * frame_rad * (1 - smoothing) / (smoothing * smoothing);
    const float smoothing_delay_frames = 2 * (1 - smoothing) / smoothing;
    // A tone changes from frame to frame by just what its frequency implies, and noise by more.
    const float tone_change_power = frame_rad * frame_rad * power * frames;
    return {.speed = direction_ * speed,
            .tracked_speed = whole.tracked_cycles * speed,
            .age_s = (frames / 2 + open_leg_.frames + smoothing_delay_frames) * frame_s_,
            .fresh_cycles = static_cast<double>(fresh_legs) / legs_per_lap,
            .is_first = legs_in_a_row_ == legs_per_lap,
            .height = std::sqrt(power) * smoothing_loss,
            .stretch = (whole.square / frames - times(centre, centre)) / power,
            .purity = tone_change_power / (whole.change_power + tiny_power),
            .clipped = whole.clipped};
}

}  // namespace groovelight
