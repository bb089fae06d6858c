#pragma once

#include "deck/cue_buttons.hpp"

#include <cstddef>

namespace groovelight {

/// Cuts a stretch of the track into slices, and plays them from the pads. Their places are the values of controls.
/// Audio thread only.
class Slicer {
public:
    Slicer(DeckValues values, const Transport& transport, Navigator& navigator, CueButtons& cues) noexcept
        : values_(values), transport_(&transport), navigator_(&navigator), cues_(&cues) {}

    /// Cuts the loop if the needle is in it, and otherwise what follows the needle. Where the track lacks onsets or
    /// beats it goes by the other, and with neither the slices stay as they were.
    void cut(SliceCut at) noexcept;
    void clear() noexcept;
    /// Plays a slice, which is numbered from 1, until this is called with 0. A stopped deck plays it once, and a
    /// playing one rolls it.
    void hold(std::size_t number) noexcept;

private:
    // These return false if they found nothing to cut at. `loop` may be empty.
    bool cut_at_onsets(Region loop) noexcept;
    bool cut_at_beats(Region loop) noexcept;
    /// Returns how far from a slice's start the needle must land to keep the beat.
    double late_s(Region slice) const noexcept;

    DeckValues values_;
    const Transport* transport_;
    Navigator* navigator_;
    CueButtons* cues_;
};

}  // namespace groovelight
