#pragma once

#include "dsp/motion.hpp"

namespace groovelight {

/// Ties the record to a motion that is known exactly, such as a played scratch or a control record. It is a stiff,
/// critically damped spring, which keeps the speed continuous.
class Grip {
public:
    /// Takes hold of a record that is at `travel_s` and moving at `speed`; the hand's position there is 0.
    void take_hold(double travel_s, double speed) noexcept {
        // The record skids to the anchor, and so never has to come back to it.
        anchor_s_ = travel_s + speed / stiffness_rad_per_s;
    }

    /// Returns how far the record has yet to go to be under the hand.
    double stretch_s(const Motion& hand, double travel_s) const noexcept {
        return anchor_s_ + hand.position_s - travel_s;
    }

    /// Returns the record's speed for the next frame.
    double pull(const Motion& hand, double travel_s, double speed, double frame_s) const noexcept {
        const double ahead_s = stretch_s(hand, travel_s + speed * frame_s);
        const double spring = stiffness_rad_per_s * (stiffness_rad_per_s * ahead_s + 2 * (hand.speed - speed));
        return speed + (spring + hand.acceleration_per_s) * frame_s;
    }

private:
    /// This is the spring's natural frequency, which gives it a time constant of 2.5 ms.
    static constexpr double stiffness_rad_per_s = 400;
    double anchor_s_ = 0;
};

}  // namespace groovelight
