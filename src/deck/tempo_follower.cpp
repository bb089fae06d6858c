#include "deck/tempo_follower.hpp"

#include <algorithm>

namespace groovelight {
namespace {

/// Sync moves the pitch no further than these.
constexpr double lowest_sync_percent = -60;
constexpr double highest_sync_percent = 100;
/// A deck's phase counts only while it is this near its steady speed, so a start or a scratch is left alone.
constexpr double settled_speed_tolerance = 0.03;
/// A loop that is shorter than this has no phase to keep.
constexpr double shortest_phased_loop_beats = 0.9;
/// A smaller error of phase is bent away even when a jump is allowed.
constexpr double least_sync_jump_s = 0.005;
/// A bend aims to make up the error in this time, and changes the speed by at most this share.
constexpr double into_step_s = 0.5;
constexpr double most_bend = 0.02;

bool has_settled(const Transport& deck) {
    return deck.steady_speed() > 0 && std::abs(deck.speed() - deck.steady_speed()) < settled_speed_tolerance;
}

/// Returns the length of a beat near the needle, in the track's own time.
double track_beat_s(const Transport& deck) { return deck.grid().beat_s_near(deck.position_s()); }

bool is_in_short_loop(const Transport& deck) {
    return deck.playhead().repeating().length_s() < shortest_phased_loop_beats * track_beat_s(deck);
}

}  // namespace

void TempoFollower::switch_sync() noexcept {
    allow_jump();
    if (values_.on(Control::sync)) values_.other()[Control::sync] = 0;
}

void TempoFollower::follow(const Transport& leader) noexcept {
    if (!values_.on(Control::sync) || transport_->vinyl().leads()) return;
    const BeatGrid ours = transport_->grid();
    const BeatGrid theirs = leader.grid();
    if (!ours.exists() || !theirs.exists()) {
        transport_->turntable().bend(0);
        return;
    }
    // Match the nearest half or double tempo, so that 170 BPM syncs to 85 at its normal speed.
    const double beats_per_leader_beat =
        std::exp2(std::round(std::log2(ours.bpm() / (theirs.bpm() * leader.set_speed()))));
    match_tempo(leader, beats_per_leader_beat);
    if (!values_.on(Control::play)) allow_jump();
    match_phase(leader, beats_per_leader_beat);
}

void TempoFollower::match_tempo(const Transport& leader, double beats_per_leader_beat) noexcept {
    const double speed = leader.set_speed() * beats_per_leader_beat * track_beat_s(*transport_) / track_beat_s(leader);
    values_[Control::rpm] = 0;
    values_[Control::pitch] = std::clamp(100 * (speed - 1), lowest_sync_percent, highest_sync_percent);
    transport_->turntable().configure(values_.all(), values_.deck());
}

void TempoFollower::match_phase(const Transport& leader, double beats_per_leader_beat) noexcept {
    if (!has_settled(*transport_) || !has_settled(leader)) return;
    if (is_in_short_loop(*transport_) || is_in_short_loop(leader)) return;
    const double position_s = transport_->position_s();
    const double behind_beats =
        leader.grid().beat_at(leader.position_s()) * beats_per_leader_beat - transport_->grid().beat_at(position_s);
    const double behind_s =
        track_beat_s(*transport_) * std::remainder(behind_beats, std::min(beats_per_leader_beat, 1.0));

    const bool jumps = may_jump_ && std::abs(behind_s) > least_sync_jump_s;
    may_jump_ = false;
    Playhead& playhead = transport_->playhead();
    if (jumps) playhead.jump(playhead.repeating().wrap(position_s + behind_s));
    else transport_->turntable().bend(std::clamp(behind_s / into_step_s, -most_bend, most_bend));
}

}  // namespace groovelight
