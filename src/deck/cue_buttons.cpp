#include "deck/cue_buttons.hpp"

namespace groovelight {
namespace {

/// A control record that turns more slowly than this is being held at a spot.
constexpr double held_vinyl_speed = 0.1;

}  // namespace

void CueButtons::jump_to_cue_point() noexcept {
    const double point_s = values_[Control::cue_point];
    navigator_->jump(is_off(point_s) ? 0 : point_s);
}

void CueButtons::stop_at_cue_point() noexcept {
    previewing_ = false;
    transport_->set_motor_at_once(false);
    jump_to_cue_point();
}

void CueButtons::press_cue() noexcept {
    const bool on_vinyl = transport_->vinyl().leads();
    const bool held = transport_->turntable().held() || (on_vinyl && std::abs(transport_->speed()) < held_vinyl_speed);
    double& point_s = values_[Control::cue_point];
    if (held && !previewing_) {
        // The hand has found the spot, so quantise does not move it.
        point_s = transport_->position_s();
    } else if (on_vinyl) {
        previewing_ = false;
        jump_to_cue_point();
    } else if (!values_.on(Control::play)) {
        point_s = transport_->marking_position_s();
        if (point_s != transport_->position_s()) navigator_->jump(point_s);
        previewing_ = true;
        transport_->set_motor_at_once(true);
    } else if (!previewing_) {
        stop_at_cue_point();
    }
}

void CueButtons::release_cue() noexcept {
    if (previewing_ && !transport_->vinyl().leads()) stop_at_cue_point();
    previewing_ = false;
}

void CueButtons::press_hot_cue(std::size_t number) noexcept {
    if (is_off(hot_cue_s(number))) set_hot_cue(number);
    else jump_to_hot_cue(number);
}

void CueButtons::set_hot_cue(std::size_t number) noexcept {
    if (transport_->track() != nullptr) hot_cue_s(number) = transport_->marking_position_s();
}

void CueButtons::jump_to_hot_cue(std::size_t number) noexcept {
    if (transport_->track() == nullptr || is_off(hot_cue_s(number))) return;
    // With quantise, a playing deck lands as far from the cue as it was from its beat, and so stays in step.
    const double off_beat_s =
        transport_->steady_speed() > 0 ? transport_->position_s() - transport_->marking_position_s() : 0;
    navigator_->jump(hot_cue_s(number) + off_beat_s);
}

void CueButtons::clear_hot_cue(std::size_t number) noexcept {
    if (transport_->track() != nullptr) hot_cue_s(number) = off;
}

}  // namespace groovelight
