#include "view/disc/disc_map.hpp"

#include <algorithm>
#include <cmath>

namespace groovelight {

DiscMap DiscMap::of(DiscView view, double span_s, double position_s, double duration_s) {
    constexpr int spiral_lanes = 4;
    // A fisheye puts the ends of the track this far from the needle, just short of where the picture fades.
    constexpr double turns_back_to_start = 0.2;
    constexpr double turns_on_to_end = 0.7;
    if (view != DiscView::fisheye) return {.span_s = span_s, .lanes = view == DiscView::spiral ? spiral_lanes : 1};
    const auto squeeze_s = [&](double to_show_s, double turns) {
        return std::max(to_show_s - span_s * turns, 0.0) / std::pow(turns, 5);
    };
    return {.span_s = span_s,
            .lanes = 1,
            .past_squeeze_s = squeeze_s(position_s, turns_back_to_start),
            .future_squeeze_s = squeeze_s(duration_s - position_s, turns_on_to_end),
            .shows_repeats = false};
}

double DiscMap::ahead_s(double turns) const {
    return turns * (span_s + (turns < 0 ? past_squeeze_s : future_squeeze_s) * std::pow(turns, 4));
}

std::optional<double> DiscMap::turns_to(double offset_s) const {
    // The search by halving stops at this width, which is far less than a pixel.
    constexpr double tolerance_turns = 1e-6;
    double low = -past_turns;
    double high = future_turns();
    const bool on_show = offset_s > ahead_s(low) && offset_s < ahead_s(high);
    if (!on_show) return std::nullopt;
    while (high - low > tolerance_turns) {
        const double middle = (low + high) / 2;
        if (ahead_s(middle) < offset_s) low = middle;
        else high = middle;
    }
    return low;
}

double Zoom::span_s(const Scene& scene, std::size_t deck, double elapsed_s) {
    // The span eases toward its goal with this time constant.
    constexpr double zoom_ease_s = 0.06;
    // The speed is averaged over longer than a stroke, so that a scratch does not pump the picture.
    constexpr double speed_ease_s = 0.4;
    // The zoom follows the speed only between these limits.
    constexpr double slowest_followed = 0.25;
    constexpr double fastest_followed = 4;
    // A span or a speed within this ratio of its goal has arrived. That is far less than a pixel.
    constexpr double arrived_ratio = 1e-4;
    const auto landed = [&](double value, double goal) {
        return std::abs(value - goal) < arrived_ratio * goal ? goal : value;
    };
    const auto followed = [&](double speed) { return std::clamp(speed, slowest_followed, fastest_followed); };
    const DeckSnapshot& state = scene.snapshot.decks[deck];
    const bool follows = scene.controls().on(Control::zoom_follow);
    const double speed = std::abs(state.speed);
    speed_ = landed(std::lerp(speed, speed_, std::exp(-elapsed_s / speed_ease_s)), speed);

    double goal_s = scene.zoom_steps_s[scene.controls().chosen(Control::zoom, deck)] * state.turn_s / turn_s;
    if (scene.controls().on(Control::zoom_bar) && scene.grid(deck).exists()) goal_s *= turn_s / scene.zoom_steps_s[1];
    if (follows) goal_s *= followed(speed_);
    span_s_ = landed(goal_s * std::pow(span_s_ / goal_s, std::exp(-elapsed_s / zoom_ease_s)), goal_s);
    settled_ = span_s_ == goal_s && (!follows || followed(speed_) == followed(speed));
    return span_s_;
}

}  // namespace groovelight
