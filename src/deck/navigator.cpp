#include "deck/navigator.hpp"

#include <algorithm>
#include <cmath>
#include <optional>
#include <vector>

namespace groovelight {
namespace {

/// Quantise never leaves the needle further short of a loop than this.
constexpr double longest_run_up_beats = 0.5;
/// In play, a jump back skips an onset that has passed this recently, or nobody could press quickly enough to get
/// beyond it.
constexpr double just_passed_s = 0.2;

std::size_t count_onsets_before(const std::vector<Onset>& onsets, double time_s) {
    const auto first_after =
        std::partition_point(onsets.begin(), onsets.end(), [&](const Onset& onset) { return onset.time_s < time_s; });
    return static_cast<std::size_t>(first_after - onsets.begin());
}

}  // namespace

void Navigator::jump(double position_s) noexcept {
    leave_loop_unless_it_holds(position_s);
    land(position_s, off);
}

void Navigator::jump_to_cue(double cue_s) noexcept {
    // A cue that was set by hand is often a little before the beat on which its loop starts.
    if (!is_in_run_up(cue_s)) leave_loop_unless_it_holds(cue_s);
    // A roll goes to the cue itself, and its return keeps the beat.
    if (!beat_.is_keeping() || roll_.exists()) return land(cue_s, off);
    const double beat = beat_.beat();
    // A stutter is in step wherever one of its laps starts, so it need not wait for a whole beat.
    const bool stutters = transport_->is_looping() && transport_->beats_in(loop_) < longest_run_up_beats;
    land(beat_.in_step_s(cue_s, beat, stutters ? transport_->beats_in(loop_) : 1), beat);
}

void Navigator::leave_loop_unless_it_holds(double position_s) noexcept {
    const bool holds = position_s > loop_.start_s - same_place_s && position_s < loop_.end_s;
    if (!transport_->is_looping() || holds) return;
    values_[Control::loop_active] = 0;
    slip_.stray_from_loop();
}

void Navigator::land(double position_s, double beat) noexcept {
    tempo_->allow_jump();
    transport_->leave_absolute_mode();
    transport_->playhead().jump(position_s);
    if (roll_.exists()) {
        roll_.stretch = {.start_s = position_s, .end_s = position_s + roll_.stretch.length_s()};
        roll_.start_travel_s = transport_->turntable().travel_s();
    }
    repeat(true);
    beat_.count_from(beat);
}

void Navigator::shift(double beats) noexcept {
    const BeatGrid grid = transport_->grid_or_stand_in();
    const auto shifted_s = [&](double place_s) { return grid.time_of(grid.beat_at(place_s) + beats); };
    const double beat = beat_.beat() + beats;
    if (transport_->is_looping()) loop_ = {.start_s = shifted_s(loop_.start_s), .end_s = shifted_s(loop_.end_s)};
    land(shifted_s(transport_->position_s()), beat);
}

void Navigator::start_roll(const Roll& roll) noexcept {
    roll_ = roll;
    transport_->leave_absolute_mode();
    const Region lap = transport_->playhead().on_frames(roll.stretch);
    const double unwrapped_s = roll.unwrapped_s(transport_->turntable().travel_s());
    const double place_s =
        unwrapped_s < lap.start_s && !transport_->plays_backwards() ? unwrapped_s : lap.wrap(unwrapped_s);
    if (std::abs(place_s - transport_->position_s()) > same_place_s) transport_->playhead().jump(place_s);
    repeat(true);
}

void Navigator::end_roll(Control held_by) noexcept {
    if (!roll_.exists() || roll_.held_by != held_by) return;
    roll_ = {};
    // On a stopped deck no return follows, and the needle must not be left outside a running loop.
    repeat(true);
}

bool Navigator::jump_to(const Onset& onset) noexcept {
    if (!onset.shows_at(values_[Control::onsets_sensitivity])) return false;
    jump(onset.time_s - onset_lead_s);
    return true;
}

void Navigator::jump_to_next_onset() noexcept {
    const Analysis* analysis = transport_->analysis();
    if (analysis == nullptr) return;
    const double from_s = transport_->position_s() + onset_lead_s + same_place_s;
    for (std::size_t n = count_onsets_before(analysis->onsets, from_s); n < analysis->onsets.size(); ++n)
        if (jump_to(analysis->onsets[n])) return;
}

void Navigator::jump_to_previous_onset() noexcept {
    const Analysis* analysis = transport_->analysis();
    if (analysis == nullptr) return;
    const double skipped_s = same_place_s + just_passed_s * std::clamp(transport_->speed(), 0.0, 1.0);
    const double from_s = transport_->position_s() + onset_lead_s - skipped_s;
    for (std::size_t n = count_onsets_before(analysis->onsets, from_s); n > 0; --n)
        if (jump_to(analysis->onsets[n - 1])) return;
}

bool Navigator::is_in_run_up(double position_s) const noexcept {
    const Region run_up{.start_s = position_s + same_place_s, .end_s = loop_.start_s};
    if (position_s >= loop_.start_s || transport_->steady_speed() < 0) return false;
    return !run_up.exists() || (beat_.is_on() && transport_->beats_in(run_up) <= longest_run_up_beats);
}

double Navigator::in_step_with_loop_s(double beat) const noexcept {
    const double here_s = transport_->position_s();
    const double place_s = beat_.in_step_s(here_s, beat);
    if (!transport_->is_looping() || is_in_run_up(here_s)) return place_s;
    // This goes by beats, because they may not all be as long.
    const BeatGrid grid = transport_->grid();
    const Region beats{.start_s = grid.beat_at(loop_.start_s), .end_s = grid.beat_at(loop_.end_s)};
    const double place_beat = grid.beat_at(place_s);
    const bool falls_short = loop_.contains(here_s) && place_s < loop_.start_s - same_place_s;
    return grid.time_of(beats.wrap(falls_short ? place_beat + 1 : place_beat));
}

void Navigator::change_loop(Region loop, bool active) noexcept {
    const double beat = beat_.beat();
    const double here_s = transport_->position_s();
    const bool was_running_up = running_up_ && std::abs(loop.start_s - loop_.start_s) < same_place_s;
    loop_ = loop;
    values_[Control::loop_active] = active && loop.exists() ? 1 : 0;

    const bool is_far_short =
        transport_->is_looping() && here_s < loop_.start_s && transport_->steady_speed() >= 0 && !is_in_run_up(here_s);
    if (is_far_short && !was_running_up) {
        // The loop has been moved ahead of the needle, which goes with it.
        if (beat_.is_on()) return jump_to_cue(loop_.start_s);
        transport_->playhead().repeat(loop_, true);
    } else if (!is_far_short && beat_.is_keeping()) {
        const double place_s = in_step_with_loop_s(beat);
        if (std::abs(place_s - here_s) > same_place_s) return land(place_s, beat);
    }
    repeat(true);
    beat_.count_from(beat);
}

void Navigator::switch_loop() noexcept {
    const double here_s = transport_->position_s();
    const bool looping = transport_->is_looping();
    if (!looping) slip_.end_loop();
    if (looping && loop_.exists() && !loop_.contains(here_s) && !is_in_run_up(here_s)) jump_to_cue(loop_.start_s);
    else change_loop(loop_, looping);
}

void Navigator::toggle_loop(Region loop) noexcept {
    const bool is_running = transport_->is_looping() && std::abs(loop.start_s - loop_.start_s) < same_place_s &&
                            std::abs(loop.end_s - loop_.end_s) < same_place_s;
    loop_ = loop;
    values_[Control::loop_active] = is_running ? 0 : 1;
    switch_loop();
}

void Navigator::jump_to_loop(Region loop) noexcept {
    loop_ = loop;
    values_[Control::loop_active] = 1;
    jump_to_cue(loop_.start_s);
}

void Navigator::start_afresh(Region loop, double beat) noexcept {
    loop_ = loop;
    roll_ = {};
    values_[Control::loop_roll] = 0;
    slip_.cancel();
    repeat(true);
    beat_.count_from(beat);
    prepare();
}

void Navigator::update() noexcept {
    update_slip();
    if (!running_up_) return repeat(false);
    const double beat = beat_.beat();
    repeat(false);
    beat_.count_from(beat);
}

Region Navigator::repeated_track() const noexcept {
    const Track* track = transport_->track();
    if (!values_.on(Control::loop) || track == nullptr || !track->complete()) return {};
    return {.start_s = 0, .end_s = track->ready_s()};
}

Region Navigator::lap() const noexcept {
    return transport_->is_looping() ? transport_->playhead().on_frames(loop_) : repeated_track();
}

void Navigator::repeat(bool needle_placed) noexcept {
    Playhead& playhead = transport_->playhead();
    if (roll_.exists()) {
        running_up_ = false;
        const bool runs_into_it =
            !transport_->plays_backwards() && playhead.position_s() < playhead.on_frames(roll_.stretch).start_s;
        playhead.repeat(roll_.stretch, needle_placed && !runs_into_it);
        return;
    }
    if (!transport_->is_looping()) {
        running_up_ = false;
        playhead.repeat(repeated_track(), true);
        return;
    }
    const double here_s = playhead.position_s();
    const double start_s = playhead.on_frames(loop_).start_s;
    // A record at rest must not be left outside by the rounding of the loop's start to a frame.
    if (needle_placed && here_s < start_s && here_s > start_s - same_place_s && transport_->steady_speed() == 0)
        playhead.jump(start_s);
    const bool is_short_of_it = playhead.position_s() < start_s;
    const bool due_inside = needle_placed || running_up_;
    running_up_ = is_short_of_it && (needle_placed ? transport_->steady_speed() >= 0 : running_up_);
    playhead.repeat(loop_, due_inside && !running_up_);
}

void Navigator::prepare() noexcept {
    beat_.follow_needle();
    const double here_s = transport_->position_s();
    // Slip may be switched on in a loop that has already taken the needle off the beat.
    const bool off_the_beat = transport_->is_looping() && !slip_.is_away();
    const double tune_s = off_the_beat ? beat_.in_step_s(here_s, beat_.beat()) : here_s;
    const double unnoticed_s = transport_->vinyl().leads() ? transport_->pace_watch().unnoticed_s() : 0;
    slip_.start_from(here_s + unnoticed_s, tune_s + unnoticed_s);
}

void Navigator::advance_slip(std::size_t frames, double frame_s) noexcept {
    const double pace = transport_->vinyl().leads() ? transport_->pace() : transport_->turntable().set_speed();
    // Slip counts a reverse as handling. Without slip, a detour from a reversed track returns to that.
    const bool runs_backwards = values_.on(Control::reverse) && !values_.on(Control::slip);
    slip_.advance(frames, (runs_backwards ? -pace : pace) * frame_s);
}

bool Navigator::can_slip() const noexcept {
    if (!values_.on(Control::slip) && !is_on_detour() && !was_on_detour_) return false;
    if (transport_->vinyl().leads())
        return values_.chosen<DeckInput>(Control::input) == DeckInput::relative &&
               !transport_->pace_watch().is_stopped();
    const Turntable& turntable = transport_->turntable();
    if (turntable.motor_speed() != 0) return true;
    // Stopping the motor in the middle of a slip is one more trick, until the record is left at rest.
    return slip_.is_away() && (turntable.held() || turntable.speed() != 0);
}

void Navigator::update_slip() noexcept {
    const bool slips = can_slip();
    was_on_detour_ = is_on_detour();
    if (!slips) return slip_.cancel();
    const bool handled = is_on_detour() || (values_.on(Control::slip) && transport_->is_handled());
    const Region loop = transport_->is_looping() ? transport_->playhead().on_frames(loop_) : Region{};
    const std::optional<Slip::Return> back =
        slip_.update({.handled = handled, .loop = loop, .track = repeated_track()});
    const bool on_vinyl = transport_->vinyl().leads();
    if (!back || (!on_vinyl && transport_->turntable().motor_speed() == 0)) return;

    if (!on_vinyl) transport_->turntable().skip_to_motor_speed();
    if (back->loop.exists() && !transport_->is_looping()) {
        loop_ = back->loop;
        values_[Control::loop_active] = 1;
    }
    land(back->position_s - transport_->turntable().overrun_s(), transport_->grid().beat_at(back->tune_s));
}

}  // namespace groovelight
