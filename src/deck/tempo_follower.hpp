#pragma once

#include "deck/transport.hpp"

namespace groovelight {

/// Sync: it keeps a deck at the other deck's tempo and on its beat. Audio thread only.
class TempoFollower {
public:
    TempoFollower(DeckValues values, Transport& transport) noexcept : values_(values), transport_(&transport) {}

    /// Answers the `sync` control. The decks cannot follow each other, so turning it on turns the other's off.
    void switch_sync() noexcept;
    /// Lets sync jump into phase once, in place of bending there. Call it when the needle has jumped anyway.
    void allow_jump() noexcept { may_jump_ = true; }
    /// Takes the tempo and beat of `leader`, if sync is on. Call it after both decks have ticked.
    void follow(const Transport& leader) noexcept;

private:
    void match_tempo(const Transport& leader, double beats_per_leader_beat) noexcept;
    void match_phase(const Transport& leader, double beats_per_leader_beat) noexcept;

    DeckValues values_;
    Transport* transport_;
    bool may_jump_ = true;
};

}  // namespace groovelight
