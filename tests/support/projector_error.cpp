#include "support/projector_error.hpp"

#include "core/prediction.hpp"

#include <algorithm>
#include <random>

namespace groovelight::testing {

GlueError glue_error(const HandPath& path, double delay_s, double noise_s, bool predict) {
    constexpr int first_tick = 750;
    constexpr int end_tick = 3000;
    std::mt19937 random(1);
    std::normal_distribution<double> noise(0, 1);
    Snapshot snapshot;
    snapshot.trail_step_s = 64.0 / 48'000;
    DeckSnapshot& deck = snapshot.decks[0];
    std::vector<double> true_s;
    std::vector<double> shown_s;
    for (int tick = 0; tick < end_tick; ++tick) {
        const double time_s = tick * snapshot.trail_step_s;
        deck.trail.add(deck.position_s = deck.travel_s = path(time_s) + noise_s * noise(random));
        if (tick < first_tick) continue;
        true_s.push_back(path(time_s + delay_s));
        shown_s.push_back(pose_at(snapshot, 0, predict ? delay_s : 0).position_s);
    }
    GlueError error;
    for (std::size_t n = 0; n < true_s.size(); ++n) {
        const double degrees = travel_to_degrees(std::abs(shown_s[n] - true_s[n]));
        constexpr std::size_t nearby = 75;  // a tenth of a second
        const auto [lowest, highest] =
            std::minmax_element(&true_s[n - std::min(n, nearby)], &true_s[std::min(n + nearby, true_s.size() - 1)] + 1);
        error.rms_degrees += degrees * degrees / static_cast<double>(true_s.size());
        error.worst_degrees = std::max(error.worst_degrees, degrees);
        error.overshoot_degrees = std::max({error.overshoot_degrees, travel_to_degrees(shown_s[n] - *highest),
                                            travel_to_degrees(*lowest - shown_s[n])});
    }
    error.rms_degrees = std::sqrt(error.rms_degrees);
    return error;
}

}  // namespace groovelight::testing
