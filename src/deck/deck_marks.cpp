#include <algorithm>

#include "deck/deck.hpp"

namespace groovelight {

// The deck's places in its track: cues, onsets, loops and slip.
namespace {

constexpr double shortest_loop_s = 0.01;
constexpr double longest_loop_s = 3600;
constexpr double run_up_s = 0.01;  // two degrees of the record before an onset, so that its attack is whole

}  // namespace

/// Where a new mark goes.
double Deck::mark_s() const noexcept {
    return on(Control::quantise) && grid().exists() ? grid().nearest_s(position_s()) : position_s();
}

void Deck::jump_to_onset(bool next) noexcept {
    if (analysis() == nullptr) return;
    const std::vector<Onset>& onsets = analysis()->onsets;
    const auto shown = [&](const Onset& onset) { return onset.shows_at(values_->get(Control::onsets_sensitivity)); };
    // In play the onset just passed is skipped, or no one could press quickly enough to get back beyond it.
    const double from_s = position_s() + run_up_s + (next ? 0.001 : -0.001 - 0.2 * std::clamp(speed(), 0.0, 1.0));
    auto onset =
        std::partition_point(onsets.begin(), onsets.end(), [&](const Onset& each) { return each.time_s < from_s; });
    while (onset != (next ? onsets.end() : onsets.begin())) {
        const Onset& candidate = next ? *onset++ : *--onset;
        if (shown(candidate)) return jump(candidate.time_s - run_up_s);
    }
}

void Deck::loop_beats(double beats) noexcept {
    const BeatGrid beat_grid = grid();
    if (!beat_grid.exists()) return;
    double& active = value(Control::loop_active);
    const double unit = std::min(beats, 1.0);
    const double here = beat_grid.beat_at(position_s());
    const double fresh = on(Control::quantise) ? unit * std::floor(here / unit + 0.25) : here;
    const double first = active != 0 ? beat_grid.beat_at(loop_.start_s) : fresh;
    const Region wanted{beat_grid.time_of(first), beat_grid.time_of(first + beats)};
    const bool again = active != 0 && std::abs(wanted.end_s - loop_.end_s) < 0.001;
    active = again ? 0 : 1;
    if (!again) loop_ = wanted;
    update_slip(position_s());
    update_repeat(true);
}

void Deck::press_cue_button(bool down) noexcept {
    double& point_s = value(Control::cue_point);
    if (down && !previewing_ && (turntable_.held() || (vinyl_.leads() && std::abs(speed()) < 0.1))) {
        point_s = position_s();  // the hand has found the spot
    } else if (vinyl_.leads()) {
        previewing_ = false;
        if (down) jump(is_off(point_s) ? 0 : point_s);
    } else if (down && !on(Control::play)) {
        point_s = mark_s();
        if (point_s != position_s()) jump(point_s);
        previewing_ = true;
        set_motor_at_once(true);
    } else if (down != previewing_) {
        previewing_ = false;
        set_motor_at_once(false);
        jump(is_off(point_s) ? 0 : point_s);
    }
}

void Deck::press_hot_cue(Control button, std::size_t cue) noexcept {
    if (!playhead_.track()) return;
    double& place_s = value(hot_cues.at(cue));
    if (button == Control::cue_clear) place_s = off;
    else if (button == Control::cue_set || (button == Control::cue_press && is_off(place_s))) place_s = mark_s();
    else if (!is_off(place_s))
        jump(place_s + (steady_speed() > 0 ? position_s() - mark_s() : 0));  // in step with the beat
}

void Deck::edit_loop(Control button) noexcept {
    double& active = value(Control::loop_active);
    const double was_s = position_s();
    const double here_s = button == Control::loop_in || button == Control::loop_out ? mark_s() : position_s();
    if (button == Control::loop_in) {
        const bool shortens = active != 0 && loop_.end_s - here_s >= shortest_loop_s;
        loop_ = {here_s, shortens ? loop_.end_s : off};
    } else if (button == Control::loop_out && std::abs(here_s - loop_.start_s) >= shortest_loop_s) {
        loop_ = {std::min(loop_.start_s, here_s), std::max(loop_.start_s, here_s)};  // the record may have run back
        active = 1;
    } else if (button == Control::loop_halve && loop_.length_s() >= 2 * shortest_loop_s) {
        loop_.end_s -= loop_.length_s() / 2;
    } else if (button == Control::loop_double && loop_.length_s() <= longest_loop_s / 2) {
        loop_.end_s += loop_.length_s();
    } else if (button == Control::loop_active && active != 0 && loop_.exists() && !loop_.contains(here_s)) {
        playhead_.jump(loop_.start_s);
    }
    if (!loop_.exists()) active = 0;
    update_slip(was_s);
    update_repeat(true);
}

void Deck::update_repeat(bool enter) noexcept {
    const TrackPin& track = playhead_.track();
    if (on(Control::loop_active)) playhead_.repeat(loop_, enter);
    else if (on(Control::loop) && track && track->complete()) playhead_.repeat({0, track->ready_s()}, true);
    else playhead_.repeat({}, false);
}

void Deck::update_slip(double here_s) noexcept {
    const bool away =
        turntable_.held() || gesture_mode_ == GestureMode::loop || on(Control::loop_active) || on(Control::reverse);
    if (!on(Control::slip) || turntable_.motor_speed() == 0) {
        slip_position_s_ = off;
    } else if (away && is_off(slip_position_s_)) {
        slip_position_s_ = here_s;
    } else if (!away && !is_off(slip_position_s_)) {
        turntable_.skip_to_motor_speed();
        jump(slip_position_s_);
    }
}

}  // namespace groovelight
