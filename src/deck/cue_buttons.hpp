#pragma once

#include "deck/navigator.hpp"

namespace groovelight {

/// The cue button and the hot cues. Their places are the values of controls. Audio thread only.
class CueButtons {
public:
    CueButtons(DeckValues values, Transport& transport, Navigator& navigator) noexcept
        : values_(values), transport_(&transport), navigator_(&navigator) {}

    void press_cue() noexcept;
    void release_cue() noexcept;
    /// Returns true while the deck plays only because the cue button is down.
    bool previewing() const noexcept { return previewing_; }
    /// Lets the deck play on when the cue button comes up.
    void end_preview() noexcept { previewing_ = false; }

    // Hot cues are numbered from 1, as on the pads. On an empty deck these do nothing.
    /// Jumps to the hot cue, or sets it if it is empty.
    void press_hot_cue(std::size_t number) noexcept;
    void set_hot_cue(std::size_t number) noexcept;
    void jump_to_hot_cue(std::size_t number) noexcept;
    void clear_hot_cue(std::size_t number) noexcept;

private:
    double& hot_cue_s(std::size_t number) const noexcept { return values_[hot_cues[number - 1]]; }
    /// Returns where a new cue goes. A deck that stands on a cue marks that same place, even if it is off the grid.
    double new_cue_s() const noexcept;
    void jump_to_cue_point() noexcept;
    void stop_at_cue_point() noexcept;

    DeckValues values_;
    Transport* transport_;
    Navigator* navigator_;
    bool previewing_ = false;
};

}  // namespace groovelight
