#include "deck/beat_keeper.hpp"

#include <cmath>

namespace groovelight {
namespace {

/// A record has a beat to keep once it has this share of its speed.
constexpr double running_share = 0.5;

}  // namespace

bool BeatKeeper::is_on() const noexcept { return values_.on(Control::quantise) && transport_->grid().exists(); }

bool BeatKeeper::is_keeping() const noexcept {
    const double steady_speed = transport_->steady_speed();
    return is_on() && steady_speed != 0 && transport_->speed() / steady_speed > running_share;
}

double BeatKeeper::beat_with_laps() const noexcept {
    const Playhead& playhead = transport_->playhead();
    const double beat = transport_->grid().beat_at(playhead.position_s());
    return playhead.repeating().exists() ? beat + playhead.laps() * transport_->beats_in(playhead.repeating()) : beat;
}

double BeatKeeper::beat() const noexcept {
    // A needle that something else has moved, such as sync, starts the count again.
    const bool is_counting = !is_off(ahead_beats_) && drop_count_ == transport_->playhead().drop_count();
    return is_counting ? beat_with_laps() + ahead_beats_ : transport_->grid().beat_at(transport_->position_s());
}

void BeatKeeper::count_from(double beat) noexcept {
    if (is_off(beat)) beat = transport_->grid().beat_at(transport_->position_s());
    ahead_beats_ = transport_->is_looping() ? beat - beat_with_laps() : off;
    drop_count_ = transport_->playhead().drop_count();
}

void BeatKeeper::follow_needle() noexcept {
    if (drop_count_ != transport_->playhead().drop_count()) count_from(off);
}

double BeatKeeper::in_step_s(double place_s, double beat, double step_beats) const noexcept {
    if (!is_keeping()) return place_s;
    const BeatGrid grid = transport_->grid();
    const double place_beat = grid.beat_at(place_s);
    return grid.time_of(place_beat + std::remainder(beat - place_beat, step_beats));
}

}  // namespace groovelight
