#include "deck/presence.hpp"

#include <cmath>

namespace groovelight {
namespace {

/// Faders that leave less than this, which is -50 dB, are shut.
constexpr double faintest_heard_gain = 0.003;
/// A record that is slower than this makes no sound.
constexpr double slowest_heard_speed = 0.02;
// A crossfader cut is mostly over within the first of these times, and always within the second.
constexpr double quick_cut_s = 0.3;
constexpr double longest_cut_s = 1;
/// A deck that has been cut out for less than this, as in a juggle, is still part of what the room hears.
constexpr double heard_memory_s = 2;
/// A routine lets the record play for up to this long between its scratches.
constexpr double routine_gap_s = 0.5;

}  // namespace

void Presence::tick(double gain, bool previewing) noexcept {
    const double tick_s = transport_->tick_s();
    const bool has_sound = transport_->track() != nullptr && !is_past_the_end();
    playing_ = has_sound && !previewing && runs_by_itself();
    settled_ = transport_->is_near_pace();
    since_unsettled_s_ = is_settled() ? since_unsettled_s_ + tick_s : 0;
    const bool is_open = gain > faintest_heard_gain && !is_muted();
    const bool sounds = has_sound && is_open && std::abs(transport_->speed()) > slowest_heard_speed;
    shut_s_ = is_open ? 0 : shut_s_ + tick_s;
    silent_s_ = sounds ? 0 : silent_s_ + tick_s;
    if (sounds) sounded_load_ = transport_->load_count();
}

void Presence::forget() noexcept {
    since_unsettled_s_ = long_ago_s;
    silent_s_ = long_ago_s;
    shut_s_ = long_ago_s;
}

bool Presence::runs_by_itself() const noexcept {
    const Turntable& turntable = transport_->turntable();
    if (transport_->gesture_looping() || turntable.held() || values_.on(Control::wind)) return false;
    if (transport_->is_driven_from_outside()) return transport_->pace_watch().is_on_pace();
    return turntable.steady_speed() >= slowest_playing_speed;
}

bool Presence::is_past_the_end() const noexcept {
    const Track& track = *transport_->track();
    // A loop that reaches beyond the end comes round again.
    const Region repeating = transport_->playhead().repeating();
    return track.complete() && (repeating.exists() ? repeating.start_s : transport_->position_s()) > track.ready_s();
}

bool Presence::is_muted() const noexcept {
    if (values_.chosen<DeckInput>(Control::input) == DeckInput::thru) return true;
    const auto is_killed = [&](Control band) { return values_[band] == spec_of(band).low; };
    return !values_.on(Control::mixer_external) && is_killed(Control::eq_low) && is_killed(Control::eq_mid) &&
           is_killed(Control::eq_high);
}

bool Presence::is_stopped() const noexcept {
    return !transport_->is_driven_from_outside() && !(values_.on(Control::play) && values_.on(Control::power));
}

bool Presence::is_left_alone() const noexcept { return since_unsettled_s_ > routine_gap_s; }

bool Presence::is_within_a_cut() const noexcept { return silent_s_ < quick_cut_s; }

bool Presence::is_out_of_the_mix() const noexcept { return is_stopped() || silent_s_ > longest_cut_s; }

bool Presence::is_set_aside() const noexcept { return is_stopped() || shut_s_ > longest_cut_s; }

bool Presence::is_heard() const noexcept { return !is_stopped() && silent_s_ < heard_memory_s; }

}  // namespace groovelight
