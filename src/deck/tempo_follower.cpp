#include "deck/tempo_follower.hpp"

#include "core/base/changed.hpp"

#include <algorithm>
#include <cmath>

namespace groovelight {
namespace {

/// Sync moves the pitch no further than these.
constexpr double lowest_sync_percent = -60;
constexpr double highest_sync_percent = 100;
/// Tempos that differ by less than this share are the same, give or take a turntable's wow or a fader's tremor.
constexpr double same_tempo_share = 0.005;
/// A smaller error of phase is bent away even when a jump is allowed.
constexpr double least_sync_jump_s = 0.005;
/// A deck that is heard waits this long for a beat to jump to. A later jump would come out of the blue.
constexpr double longest_jump_wait_s = 1;
/// A bend aims to make up the error in this time, and changes the speed by at most this share.
constexpr double into_step_s = 0.5;
constexpr double most_bend = 0.02;
/// A hand misses a loop's end by less than this, so a loop that is further from whole beats is meant to be.
constexpr double most_loop_error_beats = 0.2;

double nearest_power_of_two(double ratio) { return std::exp2(std::round(std::log2(ratio))); }

/// Returns false if either is `off`.
bool tempos_differ(double one, double other) { return std::abs(one / other - 1) > same_tempo_share; }

/// Returns the length of a beat near the needle, in the track's own time.
double track_beat_s(const Transport& deck) { return deck.grid().beat_s_near(deck.position_s()); }

/// Returns true in a loop that is further from a whole number of beats than a bend can make up. It has no phase to
/// keep.
bool is_in_odd_loop(const Transport& deck) {
    const Region loop = deck.playhead().repeating();
    if (!loop.exists() || !deck.is_looping()) return false;
    const double beats = deck.beats_in(loop);
    return std::abs(beats - std::round(beats)) > std::min(most_bend * beats, most_loop_error_beats);
}

}  // namespace

void TempoFollower::switch_sync() noexcept {
    start_afresh();
    if (values_.on(Control::sync)) values_.other()[Control::sync] = 0;
}

void TempoFollower::set_tempo(double bpm) noexcept {
    if (!transport_->grid().exists() || transport_->vinyl().leads()) return;
    values_[Control::sync] = 0;
    values_[Control::rpm] = 0;
    values_[Control::pitch] =
        std::clamp(100 * (bpm / transport_->grid().bpm() - 1), lowest_sync_percent, highest_sync_percent);
}

void TempoFollower::start_afresh() noexcept {
    lead_.reset();
    gear_.reset();
    joining_ = true;
    bend_ = 0;
    values_[Control::sync_tempo_only] = 0;
    allow_jump();
}

void TempoFollower::allow_jump() noexcept { jump_wait_s_ = longest_jump_wait_s; }

void TempoFollower::forbid_jump() noexcept {
    jump_wait_s_ = 0;
    joining_ = false;
}

void TempoFollower::keep_bend() noexcept {
    if (values_.on(Control::sync) && !transport_->vinyl().leads()) transport_->turntable().bend(bend_);
}

void TempoFollower::follow(const Presence& leader) noexcept {
    if (!values_.on(Control::sync) || transport_->vinyl().leads()) {
        values_[Control::sync_tempo_only] = 0;
        return;
    }
    // A sample has nothing to do with the mix's tempo, so sync waits for the track to come back.
    if (transport_->has_sample() || leader.transport().has_sample()) {
        bend_ = 0;
        return keep_bend();
    }
    watch_place(leader);
    if (presence_->is_stopped()) joining_ = true;
    if (presence_->is_stopped() || (!presence_->is_heard() && !leader.is_playing())) allow_jump();
    if (presence_->is_heard() && !leader.is_playing()) joining_ = false;

    if (has_lost(leader)) {
        values_[Control::sync] = 0;
        bend_ = 0;
    } else {
        const bool takes_tempo = may_take_tempo(leader);
        const bool on_tempo = !takes_tempo || match_tempo(leader.transport());
        if (takes_tempo || !lead_) note(leader.transport());
        bend_ = match_phase(leader, on_tempo);
        wait_for_jump(leader);
    }
    transport_->turntable().bend(bend_);
}

bool TempoFollower::has_lost(const Presence& leader) noexcept {
    if (leader.is_out_of_the_mix()) leader_was_out_ = true;
    if (!lead_ || !presence_->is_heard()) return false;
    const Transport& theirs = leader.transport();
    if (theirs.load_count() != lead_->load_count) return true;
    if (!leader_was_out_) return false;
    // A pitch that stops the record is no tempo, and a grid that is halved or doubled has the same beat.
    const bool repitched = theirs.pace() >= slowest_playing_speed && tempos_differ(theirs.pace(), lead_->pace);
    const double regridded = theirs.grid().bpm() / lead_->bpm;
    return repitched || tempos_differ(regridded, nearest_power_of_two(regridded));
}

void TempoFollower::watch_place(const Presence& leader) noexcept {
    const Transport& theirs = leader.transport();
    const bool has_jumped = update_if_changed(leader_drops_, theirs.playhead().drop_count());
    // A cue can stop the leader, or start it, in the same instant as it moves the needle.
    const bool is_aside = leader_was_aside_ || leader.is_set_aside();
    leader_was_aside_ = leader.is_set_aside();
    if (!presence_->is_heard()) values_[Control::sync_tempo_only] = 0;
    else if (lead_ && is_aside && (has_jumped || theirs.is_handled())) values_[Control::sync_tempo_only] = 1;
}

void TempoFollower::note(const Transport& leader) noexcept {
    if (leader.track() == nullptr) return;
    lead_ = {.load_count = leader.load_count(), .pace = leader.pace(), .bpm = leader.grid().bpm()};
    leader_was_out_ = false;
}

bool TempoFollower::may_take_tempo(const Presence& leader) const noexcept {
    const Transport& theirs = leader.transport();
    const bool has_pace = theirs.pace() >= slowest_playing_speed;
    if (!has_pace || !theirs.grid().exists() || !transport_->grid().exists()) return false;
    // What looked like the pitch fader may have been a coast, and the pace has then gone back to what it was.
    if (gear_ && leader.is_sounding() && theirs.is_driven_from_outside() && theirs.pace_watch().is_wavering())
        return true;
    const bool first_time = joining_ && !gear_;
    if (presence_->is_heard()) return leader.is_playing() && (leader.is_sounding() || first_time);
    return leader.is_playing() || first_time || presence_->is_stopped();
}

/// Takes the nearest half or double tempo, so that 170 BPM syncs to 85 at its normal speed. A deck that is already at
/// one of them stays there, as it must when a recording opens in mid-mix.
void TempoFollower::choose_gear(const Transport& leader) noexcept {
    const double bpm_ratio = transport_->grid().bpm() / leader.grid().bpm();
    const double present =
        transport_->turntable().set_speed() * track_beat_s(leader) / (leader.pace() * track_beat_s(*transport_));
    const bool is_there = present > 0 && !tempos_differ(present, nearest_power_of_two(present));
    gear_ = {.beats_per_leader_beat = nearest_power_of_two(is_there ? present : bpm_ratio / leader.pace()),
             .bpm_ratio = bpm_ratio};
}

/// Returns the choice as it stands now. Halving or doubling a grid only counts the same beats another way.
double TempoFollower::beats_per_leader_beat(const Transport& leader) const noexcept {
    const Gear gear = gear_.value_or(Gear{});
    const double bpm_ratio = transport_->grid().bpm() / leader.grid().bpm();
    return gear.beats_per_leader_beat * nearest_power_of_two(bpm_ratio / gear.bpm_ratio);
}

bool TempoFollower::match_tempo(const Transport& leader) noexcept {
    const bool has_new_track = lead_ && lead_->load_count != leader.load_count();
    if (!gear_ || has_new_track) choose_gear(leader);
    const double speed =
        leader.pace() * beats_per_leader_beat(leader) * track_beat_s(*transport_) / track_beat_s(leader);
    const double percent = 100 * (speed - 1);
    values_[Control::rpm] = 0;
    values_[Control::pitch] = std::clamp(percent, lowest_sync_percent, highest_sync_percent);
    transport_->turntable().configure(values_.all(), values_.deck());
    return values_[Control::pitch] == percent;
}

double TempoFollower::match_phase(const Presence& leader, bool on_tempo) noexcept {
    const Transport& theirs = leader.transport();
    const bool both_settled = transport_->steady_speed() > 0 && transport_->is_near_pace() && leader.is_settled();
    if (!both_settled || !on_tempo || !gear_ || !transport_->grid().exists() || !theirs.grid().exists()) return 0;
    if (is_in_odd_loop(*transport_) || is_in_odd_loop(theirs)) return 0;
    // What a pad plays is placed by the finger.
    if (transport_->plays_for_pad() || transport_->is_rolling() || theirs.is_rolling()) return 0;
    // A bend goes on as it was through a cut, or the pitch would flutter with the crossfader.
    if (presence_->is_heard() && !leader.is_sounding() && !joining_) return leader.is_within_a_cut() ? bend_ : 0;

    const double ratio = beats_per_leader_beat(theirs);
    const double position_s = transport_->position_s();
    const double behind_beats =
        theirs.grid().beat_at(theirs.position_s()) * ratio - transport_->grid().beat_at(position_s);
    const double behind_s = track_beat_s(*transport_) * std::remainder(behind_beats, std::min(ratio, 1.0));

    const bool is_in_step = std::abs(behind_s) <= least_sync_jump_s;
    const bool jumps = may_jump() && !is_in_step;
    if (jumps || is_in_step) values_[Control::sync_tempo_only] = 0;
    forbid_jump();
    if (jumps) {
        Playhead& playhead = transport_->playhead();
        playhead.jump(playhead.repeating().wrap(position_s + behind_s));
        return 0;
    }
    const bool bends = leader.is_left_alone() && !values_.on(Control::sync_tempo_only);
    return bends ? std::clamp(behind_s / into_step_s, -most_bend, most_bend) : 0;
}

/// Runs down the wait for a jump, unless a deck is still getting up to speed or a grid is still to come.
void TempoFollower::wait_for_jump(const Presence& leader) noexcept {
    if (!may_jump() || !presence_->is_heard() || !presence_->is_settled() || !transport_->grid().exists()) return;
    if (leader.is_playing() && !(leader.is_settled() && leader.transport().grid().exists())) return;
    jump_wait_s_ -= transport_->tick_s();
    if (!may_jump()) forbid_jump();
}

}  // namespace groovelight
