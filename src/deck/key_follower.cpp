#include "deck/key_follower.hpp"

#include <algorithm>

namespace groovelight {
namespace {

constexpr double semitones_per_octave = 12;
/// The key is taken once the record is this near its steady speed, so that a start is heard as vinyl's.
constexpr double key_taking_tolerance = 0.02;
/// From then on it is held this far from that speed, which lasts through nudges and moves of the pitch fader.
constexpr double key_holding_tolerance = 0.6;
/// A key that is within this share of the record's own, a sixth of a cent, is left to the plain needle.
constexpr double least_key_change = 1e-4;

}  // namespace

void KeyFollower::update() noexcept {
    if (!holding_key_ && !values_.on(Control::keylock) && !values_.on(Control::key)) return;
    const double steady_speed = transport_->steady_speed();
    const double unshifted_speed = values_.on(Control::keylock) ? 1 : steady_speed;
    const double key_speed = std::max(unshifted_speed * std::exp2(values_[Control::key] / semitones_per_octave),
                                      steady_speed / KeyLock::fastest_speed);
    const double tolerance = holding_key_ ? key_holding_tolerance : key_taking_tolerance;
    const bool up_to_speed = std::abs(transport_->speed() - steady_speed) < tolerance;
    const bool within_reach = steady_speed >= KeyLock::slowest_speed && steady_speed <= KeyLock::fastest_speed;
    holding_key_ = up_to_speed && within_reach && std::abs(key_speed / steady_speed - 1) > least_key_change;
    transport_->playhead().set_key(holding_key_ ? key_speed : off);
}

}  // namespace groovelight
