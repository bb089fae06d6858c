#include "core/snapshot.hpp"

#include <algorithm>

namespace groovelight {

double Trail::travel_s(double points_ago) const noexcept {
    const double ago = std::clamp(points_ago, 0.0, static_cast<double>(length - 2));
    const auto whole = static_cast<std::size_t>(ago);
    return std::lerp(travel_s_[(count_ - 1 - whole) % length], travel_s_[(count_ - 2 - whole) % length],
                     ago - static_cast<double>(whole));
}

double Snapshot::travel_since(std::size_t deck, double ago_s) const noexcept {
    // If the sound card stalls, the picture stops too, instead of running on without it.
    constexpr double longest_prediction_s = 0.05;
    const DeckSnapshot& state = decks[deck];
    if (ago_s <= trail_age_s) return state.speed * std::max(ago_s, -longest_prediction_s);
    return state.travel_s - state.trail.travel_s((ago_s - trail_age_s) / trail_step_s);
}

}  // namespace groovelight
