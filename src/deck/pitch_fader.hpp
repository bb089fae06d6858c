#pragma once

#include "deck/deck_values.hpp"

namespace groovelight {

/// Soft takeover for a hardware pitch fader. It takes over where it meets the pitch, or at its end if the pitch is
/// beyond that. Taking over never changes the pitch: what is left between the two is made up as the fader moves on.
/// Audio thread only.
class PitchFader {
public:
    /// Takes the fader's travel from 0 to 1, or `off` if it has let go. Returns the deck's new pitch in percent, or
    /// `off` if the fader does not have it.
    double move(double travel, DeckValues values) noexcept;

private:
    /// Returns true if the fader has met the pitch on its way from `before` to `travel`.
    bool takes_over(double before, double travel, DeckValues values) noexcept;
    /// Returns what is left of the gap with the fader at `percent`.
    double gap_left_percent(double percent) noexcept;

    double travel_ = off;
    double resting_travel_ = off;  // It has only trembled since it was here.
    /// The fader has the pitch for as long as that stays at what it gave. A pitch that is still 0 goes to the first
    /// move, so that a controller's first report is taken as it stands.
    double given_percent_ = 0;
    double range_percent_ = off;
    double met_percent_ = 0;  // It took over here,
    double gap_percent_ = 0;  // and the pitch was this much higher.
};

}  // namespace groovelight
