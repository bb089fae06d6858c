#include "deck/cue_buttons.hpp"

#include <cmath>

namespace groovelight {
namespace {

/// A pad's stretch is stopped this long before its end, so that it has faded before the next sound's attack.
constexpr double pad_fade_s = 0.003;
/// A stopped record that is this near a cue, which is one degree, stands on it.
constexpr double on_cue_s = 0.005;

}  // namespace

double CueButtons::new_cue_s() const noexcept {
    if (values_.on(Control::quantise) && transport_->steady_speed() == 0) {
        const auto stands_on = [&](Control cue) {
            return std::abs(values_[cue] - transport_->position_s()) < on_cue_s;
        };
        if (stands_on(Control::cue_point)) return values_[Control::cue_point];
        for (const Control cue : hot_cues)
            if (stands_on(cue)) return values_[cue];
    }
    return transport_->marking_position_s();
}

void CueButtons::jump_to_cue_point() noexcept {
    const double point_s = values_[Control::cue_point];
    navigator_->jump_to_cue(is_off(point_s) ? home_s_ : point_s);
}

void CueButtons::stop_at_cue_point() noexcept {
    end_preview();
    transport_->set_motor_at_once(false);
    jump_to_cue_point();
    transport_->hush_stop();
}

void CueButtons::end_preview() noexcept {
    previewing_ = false;
    transport_->end_pad();
}

void CueButtons::start_afresh(double home_s) noexcept {
    home_s_ = home_s;
    pad_ = {.start_s = home_s};
}

void CueButtons::press_cue() noexcept {
    const bool on_vinyl = transport_->vinyl().leads();
    const bool held = transport_->turntable().held() || (on_vinyl && std::abs(transport_->speed()) < held_vinyl_speed);
    double& point_s = values_[Control::cue_point];
    if (held && !previewing_) {
        // The hand has found the spot, so quantise does not move it.
        point_s = transport_->position_s();
    } else if (on_vinyl) {
        end_preview();
        jump_to_cue_point();
    } else if (!values_.on(Control::play)) {
        point_s = new_cue_s();
        if (point_s != transport_->position_s()) navigator_->jump(point_s);
        previewing_ = true;
        transport_->set_motor_at_once(true);
    } else if (!previewing_) {
        stop_at_cue_point();
    }
}

void CueButtons::release_cue() noexcept {
    if (transport_->plays_for_pad()) return;
    if (previewing_ && !transport_->vinyl().leads()) stop_at_cue_point();
    previewing_ = false;
}

bool CueButtons::is_stopped() const noexcept {
    if (transport_->turntable().held()) return false;
    if (previewing_) return true;
    if (transport_->vinyl().leads()) return transport_->is_at_rest();
    return !values_.on(Control::play) && !transport_->is_driven_from_outside() && !transport_->gesture_looping();
}

void CueButtons::play_pad(Region stretch, Control held_by) noexcept {
    pad_ = stretch;
    pad_held_by_ = held_by;
    previewing_ = true;
    navigator_->jump(stretch.start_s);
    transport_->start_for_pad();
}

void CueButtons::release_pad(Control held_by) noexcept {
    if (!transport_->plays_for_pad() || held_by != pad_held_by_) return;
    end_preview();
    transport_->set_motor_at_once(false);
    navigator_->jump(pad_.start_s - transport_->turntable().overrun_s());
    transport_->hush_stop();
}

void CueButtons::tick() noexcept {
    if (!transport_->plays_for_pad()) return;
    const Turntable& turntable = transport_->turntable();
    if (turntable.led() && std::abs(turntable.turned_speed()) > held_vinyl_speed) return end_preview();
    const double lookahead_s = (pad_fade_s + transport_->tick_s()) * transport_->speed();
    if (transport_->position_s() + lookahead_s > pad_.end_s) release_pad(pad_held_by_);
}

void CueButtons::hold_hot_cue(std::size_t number) noexcept {
    if (number == 0) return release_pad(Control::cue_hold);
    const bool has_place = transport_->track() != nullptr && !is_off(hot_cue_s(number));
    if (has_place && is_stopped()) play_pad({.start_s = hot_cue_s(number)}, Control::cue_hold);
    else press_hot_cue(number);
}

void CueButtons::press_hot_cue(std::size_t number) noexcept {
    if (is_off(hot_cue_s(number))) set_hot_cue(number);
    else jump_to_hot_cue(number);
}

void CueButtons::set_hot_cue(std::size_t number) noexcept {
    if (transport_->track() != nullptr) hot_cue_s(number) = new_cue_s();
}

void CueButtons::jump_to_hot_cue(std::size_t number) noexcept {
    if (transport_->track() != nullptr && !is_off(hot_cue_s(number))) navigator_->jump_to_cue(hot_cue_s(number));
}

void CueButtons::clear_hot_cue(std::size_t number) noexcept {
    if (transport_->track() != nullptr) hot_cue_s(number) = off;
}

}  // namespace groovelight
