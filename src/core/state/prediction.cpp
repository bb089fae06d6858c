#include "core/state/prediction.hpp"

#include "core/state/swing.hpp"

#include <algorithm>
#include <array>

namespace groovelight {
namespace {

/// If the sound card stalls the picture stops too, instead of running on without it.
constexpr double longest_prediction_s = 0.25;
static_assert(longest_prediction_s < Future::step_s * (Future::length - 1));

// Short strokes are expected, since a picture that falls short looks better than one that flies past. Timecode tells
// the motion more exactly than a mouse or a wheel, and what that gains is spent on still less overshoot.
constexpr double reported_stroke_s = 0.031;
constexpr double timecode_stroke_s = 0.023;

/// The acceleration of a record that is left alone is measured between two means of its speed, each over this time.
constexpr double speed_span_s = 0.004;

/// A deck's travel and speed before the snapshot.
class Past {
public:
    Past(const Snapshot& snapshot, const DeckSnapshot& state) : snapshot_(&snapshot), state_(&state) {}

    double length_s() const { return snapshot_->trail_step_s * (Trail::length - 2); }
    double travel_s(double ago_s) const {
        if (ago_s <= snapshot_->trail_age_s) return state_->travel_s - state_->speed * ago_s;
        return state_->trail.travel_s((ago_s - snapshot_->trail_age_s) / snapshot_->trail_step_s);
    }
    /// Returns the mean speed over the `span_s` that ended `ago_s` ago.
    double speed(double ago_s, double span_s) const { return (travel_s(ago_s) - travel_s(ago_s + span_s)) / span_s; }

private:
    const Snapshot* snapshot_;
    const DeckSnapshot* state_;
};

double travel_under_a_hand_s(const Past& past, const DeckSnapshot& state, double ahead_s) {
    std::array<double, Swing::most_slices> speeds{};
    const auto count =
        std::clamp(static_cast<std::size_t>(past.length_s() / Swing::slice_s), std::size_t{3}, speeds.size());
    for (std::size_t n = 0; n < count; ++n)
        speeds[n] = past.speed(Swing::slice_s * static_cast<double>(n), Swing::slice_s);
    const double stroke_s = state.on_vinyl ? timecode_stroke_s : reported_stroke_s;
    return Swing({speeds.data(), count}, past.speed(0, Swing::slice_s / 2), stroke_s).travel_s(ahead_s);
}

/// Motor, brake and slipmat each pull evenly until the record has the speed that they aim at.
double travel_left_alone_s(const Past& past, const DeckSnapshot& state, double ahead_s) {
    const double acceleration_per_s =
        (past.speed(0, speed_span_s) - past.speed(speed_span_s, speed_span_s)) / speed_span_s;
    const double missing_speed = state.aimed_speed - state.speed;
    if (acceleration_per_s * missing_speed <= 0) return state.speed * ahead_s;
    const double pulling_s = std::min(missing_speed / acceleration_per_s, ahead_s);
    return state.speed * ahead_s + acceleration_per_s * pulling_s * (ahead_s - pulling_s / 2);
}

Future::Move move_of(const Snapshot& snapshot, const DeckSnapshot& state, double ahead_s) {
    const Past past(snapshot, state);
    if (ahead_s <= 0) return {past.travel_s(-ahead_s) - state.travel_s};
    if (state.future) return state.future->after(ahead_s);
    if (is_off(state.aimed_speed)) return {travel_under_a_hand_s(past, state, ahead_s)};
    return {travel_left_alone_s(past, state, ahead_s)};
}

}  // namespace

Pose pose_at(const Snapshot& snapshot, std::size_t deck, double ahead_s) noexcept {
    const DeckSnapshot& state = snapshot.decks[deck];
    ahead_s = std::min(ahead_s, longest_prediction_s);
    const Future::Move move = move_of(snapshot, state, ahead_s);
    return {.position_s = state.repeating.wrap(state.position_s + move.travel_s + move.jump_s),
            .travel_s = state.travel_s + move.travel_s,
            .platter_travel_s = state.platter_travel_s + state.platter_speed * ahead_s};
}

}  // namespace groovelight
