#include "deck/cue_buttons.hpp"

#include <cmath>

namespace groovelight {
namespace {

/// A control record that turns more slowly than this is being held at a spot.
constexpr double held_vinyl_speed = 0.1;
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
    navigator_->jump_to_cue(is_off(point_s) ? 0 : point_s);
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
        point_s = new_cue_s();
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
    if (transport_->track() != nullptr) hot_cue_s(number) = new_cue_s();
}

void CueButtons::jump_to_hot_cue(std::size_t number) noexcept {
    if (transport_->track() != nullptr && !is_off(hot_cue_s(number))) navigator_->jump_to_cue(hot_cue_s(number));
}

void CueButtons::clear_hot_cue(std::size_t number) noexcept {
    if (transport_->track() != nullptr) hot_cue_s(number) = off;
}

}  // namespace groovelight
