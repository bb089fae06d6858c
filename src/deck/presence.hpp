#pragma once

#include "deck/transport.hpp"

namespace groovelight {

/// Knows whether a deck is really playing, and whether the room hears it. Sync goes by this. Audio thread only.
class Presence {
public:
    Presence(DeckValues values, const Transport& transport) noexcept : values_(values), transport_(&transport) {}

    /// Call it at each tick, with the gain of all the deck's faders, and whether the cue button is what plays it.
    void tick(double gain, bool previewing) noexcept;
    /// Forgets all before now, so that a recording and its replay start out the same.
    void forget() noexcept;

    const Transport& transport() const noexcept { return *transport_; }
    /// Returns true while nothing is set to turn the record.
    bool is_stopped() const noexcept;
    /// Returns true while the tune runs forward by itself, even if it is not yet up to speed.
    bool is_playing() const noexcept { return playing_; }
    /// Returns true while it plays at its pace.
    bool is_settled() const noexcept { return playing_ && settled_; }
    /// Returns true once it has done so for longer than the gaps within a scratch routine.
    bool is_left_alone() const noexcept;

    /// Returns true while its sound reaches the room.
    bool is_sounding() const noexcept { return silent_s_ == 0; }
    /// Returns true if that has happened since its track was loaded.
    bool has_sounded() const noexcept { return sounded_load_ == transport_->load_count(); }
    /// Returns true if it is sounding, or has only just been cut.
    bool is_within_a_cut() const noexcept;
    /// Returns true if it is stopped, or has been silent for longer than any cut.
    bool is_out_of_the_mix() const noexcept;
    /// Returns true if it is stopped, or its faders have been shut for longer than any cut. A record that is only held
    /// still is not.
    bool is_set_aside() const noexcept;
    /// Returns true if it must not be disturbed: it runs, and has sounded within the last bar or so.
    bool is_heard() const noexcept;

private:
    /// This is longer than anything here is remembered for.
    static constexpr double long_ago_s = 60;

    bool runs_by_itself() const noexcept;
    bool is_past_the_end() const noexcept;
    bool is_muted() const noexcept;

    DeckValues values_;
    const Transport* transport_;
    bool playing_ = false;
    bool settled_ = false;
    std::uint64_t sounded_load_ = 0;
    double since_unsettled_s_ = long_ago_s;
    double silent_s_ = long_ago_s;
    double shut_s_ = long_ago_s;
};

}  // namespace groovelight
