#include "view/disc/disc_map.hpp"

#include <algorithm>

namespace groovelight {

DiscMap DiscMap::of(DiscView view, double span_s, double position_s, double duration_s) {
    constexpr int spiral_lanes = 4;
    if (view != DiscView::fisheye) return {.span_s = span_s, .lanes = view == DiscView::spiral ? spiral_lanes : 1};
    // The ends of the track lie just short of where the picture fades.
    const auto squeeze_s = [&](double to_show_s, double turns) {
        return std::max(to_show_s - span_s * turns, 0.0) / std::pow(turns, 5);
    };
    return {span_s, 1, squeeze_s(position_s, 0.2), squeeze_s(duration_s - position_s, 0.7), false};
}

double DiscMap::ahead_s(double turns) const {
    return turns * (span_s + (turns < 0 ? past_squeeze_s : future_squeeze_s) * std::pow(turns, 4));
}

std::optional<double> DiscMap::turns_to(double offset_s) const {
    double low = -past_turns;
    double high = future_turns();
    if (!(offset_s > ahead_s(low) && offset_s < ahead_s(high))) return std::nullopt;
    while (high - low > 1e-6) {
        const double middle = (low + high) / 2;
        (ahead_s(middle) < offset_s ? low : high) = middle;
    }
    return low;
}

double Zoom::span_s(const Scene& scene, std::size_t deck) {
    constexpr double zoom_ease_s = 0.06;
    constexpr double speed_ease_s = 0.4;  // longer than a stroke, so that a scratch does not pump the picture
    const DeckSnapshot& state = scene.snapshot.decks[deck];
    const double elapsed_s = is_off(time_s_) ? 1e9 : std::abs(scene.time_s - time_s_);
    time_s_ = scene.time_s;
    speed_ = std::lerp(std::abs(state.speed), speed_, std::exp(-elapsed_s / speed_ease_s));

    double goal_s = scene.zoom_steps_s[scene.controls().chosen(Control::zoom, deck)] * state.turn_s / turn_s;
    if (scene.controls().on(Control::zoom_bar) && scene.grid(deck).exists()) goal_s *= turn_s / scene.zoom_steps_s[1];
    if (scene.controls().on(Control::zoom_follow)) goal_s *= std::clamp(speed_, 0.25, 4.0);
    span_s_ = goal_s * std::pow(span_s_ / goal_s, std::exp(-elapsed_s / zoom_ease_s));
    return span_s_;
}

}  // namespace groovelight
