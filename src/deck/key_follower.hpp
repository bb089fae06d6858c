#pragma once

#include "deck/deck_values.hpp"
#include "deck/transport.hpp"

namespace groovelight {

/// Decides when key lock and key shift are heard, and in what key. They are heard while the record cruises: it plays
/// on, either way, and is not handled, starting or braking. Audio thread only.
class KeyFollower {
public:
    KeyFollower(DeckValues values, Transport& transport) noexcept : values_(values), transport_(&transport) {}

    /// Tells the playhead which key to hold, or none. Call it at each tick and after each control.
    void update() noexcept;

private:
    /// Returns true if the record is moved as a real turntable moves it, live or in a replay. Then only its motion
    /// tells whether it is handled.
    bool is_led() noexcept;
    void watch_level(double moved_s) noexcept;
    void follow_motor() noexcept;
    void follow_leader(double moved_s) noexcept;
    /// Returns the speed whose pitch is to be heard while the record is meant to play at `speed`.
    double key_speed_at(double speed) const noexcept;

    DeckValues values_;
    Transport* transport_;
    double travel_s_ = 0;
    bool accelerated_ = false;  // The deck's exact speed has had an acceleration since it was switched on.
    // The record has stayed near this speed for this much travel.
    double level_speed_ = 0;
    double level_s_ = 0;
    /// This is the record's speed without its nudges and bends, while it cruises.
    double cruising_speed_ = 0;
    bool cruising_ = false;
};

}  // namespace groovelight
