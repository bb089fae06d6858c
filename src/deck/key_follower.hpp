#pragma once

#include "deck/transport.hpp"

namespace groovelight {

/// Decides when key lock and key shift are heard, and in what key. Audio thread only.
class KeyFollower {
public:
    KeyFollower(DeckValues values, Transport& transport) noexcept : values_(values), transport_(&transport) {}

    /// Tells the playhead which key to hold, or none. Call it at each tick and after each control.
    void update() noexcept;

private:
    DeckValues values_;
    Transport* transport_;
    bool holding_key_ = false;
};

}  // namespace groovelight
