#include "deck/navigator.hpp"

#include <algorithm>

namespace groovelight {
namespace {

/// The loop buttons keep a loop between these lengths.
constexpr double shortest_loop_s = 0.01;
constexpr double longest_loop_s = 3600;
/// A quantised loop starts at the last beat, unless the next is within this share of a beat.
constexpr double early_press_share = 0.25;
/// A jump lands this long before an onset, which is two degrees of the record, so that the attack is whole.
constexpr double run_up_s = 0.01;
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
    if (!loop_.contains(position_s)) values_[Control::loop_active] = 0;
    slip_.cancel();
    tempo_->allow_jump();
    transport_->leave_absolute_mode();
    transport_->playhead().jump(position_s);
}

bool Navigator::jump_to(const Onset& onset) noexcept {
    if (!onset.shows_at(values_[Control::onsets_sensitivity])) return false;
    jump(onset.time_s - run_up_s);
    return true;
}

void Navigator::jump_to_next_onset() noexcept {
    const Analysis* analysis = transport_->analysis();
    if (analysis == nullptr) return;
    const double from_s = transport_->position_s() + run_up_s + same_place_s;
    for (std::size_t n = count_onsets_before(analysis->onsets, from_s); n < analysis->onsets.size(); ++n)
        if (jump_to(analysis->onsets[n])) return;
}

void Navigator::jump_to_previous_onset() noexcept {
    const Analysis* analysis = transport_->analysis();
    if (analysis == nullptr) return;
    const double skipped_s = same_place_s + just_passed_s * std::clamp(transport_->speed(), 0.0, 1.0);
    const double from_s = transport_->position_s() + run_up_s - skipped_s;
    for (std::size_t n = count_onsets_before(analysis->onsets, from_s); n > 0; --n)
        if (jump_to(analysis->onsets[n - 1])) return;
}

void Navigator::set_loop_ends() noexcept {
    loop_ = {.start_s = values_[Control::loop_start], .end_s = values_[Control::loop_end]};
    if (loop_.length_s() < same_place_s) loop_.end_s = off;
    apply_loop(transport_->position_s());
}

void Navigator::loop_in() noexcept {
    const double here_s = transport_->marking_position_s();
    const bool shortens = loop_is_active() && loop_.end_s - here_s >= shortest_loop_s;
    loop_ = {.start_s = here_s, .end_s = shortens ? loop_.end_s : off};
    apply_loop(transport_->position_s());
}

void Navigator::loop_out() noexcept {
    const double here_s = transport_->marking_position_s();
    if (std::abs(here_s - loop_.start_s) >= shortest_loop_s) {
        // The record may have run backwards since the loop's start was set.
        loop_ = {.start_s = std::min(loop_.start_s, here_s), .end_s = std::max(loop_.start_s, here_s)};
        values_[Control::loop_active] = 1;
    }
    apply_loop(transport_->position_s());
}

void Navigator::switch_loop() noexcept {
    const double here_s = transport_->position_s();
    if (loop_is_active() && loop_.exists() && !loop_.contains(here_s)) transport_->playhead().jump(loop_.start_s);
    apply_loop(here_s);
}

void Navigator::halve_loop() noexcept {
    if (loop_.length_s() >= 2 * shortest_loop_s) loop_.end_s -= loop_.length_s() / 2;
    apply_loop(transport_->position_s());
}

void Navigator::double_loop() noexcept {
    if (loop_.length_s() <= longest_loop_s / 2) loop_.end_s += loop_.length_s();
    apply_loop(transport_->position_s());
}

void Navigator::loop_beats(double beats) noexcept {
    const BeatGrid grid = transport_->grid();
    if (!grid.exists()) return;
    double first_beat = grid.beat_at(transport_->position_s());
    if (loop_is_active()) {
        first_beat = grid.beat_at(loop_.start_s);
    } else if (values_.on(Control::quantise)) {
        const double step_beats = std::min(beats, 1.0);
        first_beat = step_beats * std::floor(first_beat / step_beats + early_press_share);
    }
    const Region wanted{.start_s = grid.time_of(first_beat), .end_s = grid.time_of(first_beat + beats)};
    const bool pressed_again = loop_is_active() && std::abs(wanted.end_s - loop_.end_s) < same_place_s;
    values_[Control::loop_active] = pressed_again ? 0 : 1;
    if (!pressed_again) loop_ = wanted;
    apply_loop(transport_->position_s());
}

void Navigator::toggle_loop(Region loop) noexcept {
    const bool is_running = loop_is_active() && std::abs(loop.start_s - loop_.start_s) < same_place_s &&
                            std::abs(loop.end_s - loop_.end_s) < same_place_s;
    loop_ = loop;
    values_[Control::loop_active] = is_running ? 0 : 1;
    switch_loop();
}

void Navigator::jump_to_loop(Region loop) noexcept {
    const double here_s = transport_->position_s();
    loop_ = loop;
    values_[Control::loop_active] = 1;
    transport_->playhead().jump(loop_.start_s);
    apply_loop(here_s);
}

void Navigator::apply_loop(double edited_at_s) noexcept {
    if (!loop_.exists()) values_[Control::loop_active] = 0;
    update_slip(edited_at_s);
    repeat(true);
}

void Navigator::reset(Region loop) noexcept {
    loop_ = loop;
    slip_.cancel();
}

void Navigator::update() noexcept {
    update_slip(transport_->position_s());
    update_repeat();
}

void Navigator::repeat(bool enter_loop) noexcept {
    Playhead& playhead = transport_->playhead();
    const Track* track = transport_->track();
    const bool repeats_track = values_.on(Control::loop) && track != nullptr && track->complete();
    if (loop_is_active()) playhead.repeat(loop_, enter_loop);
    else if (repeats_track) playhead.repeat({.start_s = 0, .end_s = track->ready_s()}, true);
    else playhead.repeat({}, false);
}

void Navigator::update_slip(double here_s) noexcept {
    Turntable& turntable = transport_->turntable();
    if (!values_.on(Control::slip) || turntable.motor_speed() == 0) {
        slip_.cancel();
        return;
    }
    const bool away =
        turntable.held() || transport_->gesture_looping() || loop_is_active() || values_.on(Control::reverse);
    if (const std::optional<double> resume_s = slip_.update(away, here_s)) {
        turntable.skip_to_motor_speed();
        jump(*resume_s);
    }
}

}  // namespace groovelight
