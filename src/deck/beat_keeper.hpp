#pragma once

#include "deck/transport.hpp"

#include <cstdint>

namespace groovelight {

/// Quantise's count of the beat. A loop that is not a whole number of beats takes the needle off the beat that the room
/// is dancing to, so this counts on through its laps. Audio thread only.
class BeatKeeper {
public:
    BeatKeeper(DeckValues values, const Transport& transport) noexcept : values_(values), transport_(&transport) {}

    /// Returns true if quantise is on, and the track has a grid.
    bool is_on() const noexcept;
    /// Returns true if there is also a beat to keep, because the record is running either way by itself.
    bool is_keeping() const noexcept;
    /// Returns the beat that the deck has counted to, or `off` with no grid.
    double beat() const noexcept;
    /// Counts on from `beat`. Call it after the needle or its loop has changed. The needle's own beat is taken in place
    /// of `off`, and whenever no loop is running.
    void count_from(double beat) noexcept;
    /// Starts to count again from the needle, if something else has moved that, as sync does.
    void follow_needle() noexcept;
    /// Returns the place nearest to `place_s` that is as far through a step of the grid as `beat` is. With no beat to
    /// keep, that is `place_s` itself.
    double in_step_s(double place_s, double beat, double step_beats = 1) const noexcept;

private:
    double beat_with_laps() const noexcept;

    DeckValues values_;
    const Transport* transport_;
    double ahead_beats_ = off;  // The count is this far ahead of the needle and its laps.
    std::uint64_t drop_count_ = 0;
};

}  // namespace groovelight
