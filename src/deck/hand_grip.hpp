#pragma once

#include "deck/hand_follower.hpp"

namespace groovelight {

/// The fingertip between a reported hand and the record. Speed is what is heard, so the record takes the hand's speed
/// at once, and makes up any difference in place slowly. A stiff spring would turn each correction into a blip.
class HandGrip {
public:
    /// Takes hold of a record that moves at `speed`. `travel_s` is the record's travel less the hand's position.
    void take_hold(double travel_s, double speed) noexcept;
    /// Returns the record's speed for the next frame.
    double pull(const HandFollower::Hand& hand, double travel_s, double speed, double frame_s) noexcept;

private:
    double grabbed_at_s_ = 0;
    double grabbed_speed_ = 0;
    double held_s_ = 0;
    double carried_s_ = 0;  // The record has gone on this far in its own direction.
    double skid_s_ = 0;     // This much of that was not the hand's doing.
};

}  // namespace groovelight
