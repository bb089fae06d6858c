#pragma once

#include "deck/presence.hpp"
#include "deck/transport.hpp"

#include <cstdint>
#include <optional>

namespace groovelight {

/// Sync: it keeps a deck at the other deck's tempo and on its beat. A deck that is heard follows only a leader that is
/// playing and heard too, and holds its tempo otherwise. If the leader is given another track or tempo while it is out
/// of the mix, sync goes off, so that the change never reaches the room. If it is cued or moved there, only its
/// tempo is kept until the decks are in step again. Audio thread only.
class TempoFollower {
public:
    TempoFollower(DeckValues values, Transport& transport, const Presence& presence) noexcept
        : values_(values), transport_(&transport), presence_(&presence) {}

    /// Answers the `sync` control. The decks cannot follow each other, so turning it on turns the other's off.
    void switch_sync() noexcept;
    /// Answers the `tempo` control: it ends sync, and moves the pitch no further than sync would.
    void set_tempo(double bpm) noexcept;
    /// Takes the leader's tempo and beat anew, and chooses half or double again. Call it for a new track.
    void start_afresh() noexcept;
    /// Lets sync jump into phase once, in place of bending there. Call it when the needle has jumped anyway.
    void allow_jump() noexcept;
    /// Gives up a jump that has not been made yet, so that sync only bends.
    void forbid_jump() noexcept;
    /// Gives the motor its bend again, which `Transport::configure` has dropped.
    void keep_bend() noexcept;
    bool may_jump() const noexcept { return jump_wait_s_ > 0; }
    /// Takes the tempo and beat of `leader`, if sync is on. Call it after both decks have ticked.
    void follow(const Presence& leader) noexcept;

private:
    /// What the leader was set to when it was last followed.
    struct Lead {
        std::uint64_t load_count = 0;
        double pace = off;
        double bpm = off;
    };
    /// The choice of half, the same or double the leader's tempo.
    struct Gear {
        double beats_per_leader_beat = 1;
        double bpm_ratio = 1;  // This was our grid's tempo over the leader's, when the choice was made.
    };

    /// Returns true if the leader has had a change that a deck which is heard must not follow.
    bool has_lost(const Presence& leader) noexcept;
    /// Sets `sync.tempo_only` if the leader has been moved while it was set aside.
    void watch_place(const Presence& leader) noexcept;
    void note(const Transport& leader) noexcept;
    bool may_take_tempo(const Presence& leader) const noexcept;
    void choose_gear(const Transport& leader) noexcept;
    double beats_per_leader_beat(const Transport& leader) const noexcept;
    /// Returns false if the tempo is beyond the reach of the pitch.
    bool match_tempo(const Transport& leader) noexcept;
    /// Jumps into phase, or returns the share by which to bend toward it.
    double match_phase(const Presence& leader, bool on_tempo) noexcept;
    void wait_for_jump(const Presence& leader) noexcept;

    DeckValues values_;
    Transport* transport_;
    const Presence* presence_;
    std::optional<Lead> lead_;
    std::optional<Gear> gear_;
    /// The DJ has just pressed sync, or loaded or started this deck, so even a silent leader is taken up once.
    bool joining_ = false;
    bool leader_was_out_ = false;
    bool leader_was_aside_ = false;
    std::uint64_t leader_drops_ = 0;
    double jump_wait_s_ = 0;
    double bend_ = 0;
};

}  // namespace groovelight
