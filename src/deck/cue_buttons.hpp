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
    /// Returns true while the deck plays only because the cue button or a pad is down.
    bool previewing() const noexcept { return previewing_; }
    /// Lets the deck play on when that comes up.
    void end_preview() noexcept;
    /// Call it for a new track, with the place that the cue button returns to while there is no cue point.
    void start_afresh(double home_s) noexcept;

    /// Returns true if the deck is stopped, so that a pad would have to play it.
    bool is_stopped() const noexcept;
    /// Plays a stopped deck from the start of `stretch` until its end, if it has one, or until `release_pad`.
    void play_pad(Region stretch, Control held_by) noexcept;
    /// Returns to that start, if this control holds the pad that is playing.
    void release_pad(Control held_by) noexcept;
    /// Ends a pad whose stretch is over, or whose control record has begun to turn.
    void tick() noexcept;

    // Hot cues are numbered from 1, as on the pads. On an empty deck these do nothing.
    /// Jumps to the hot cue, or sets it if it is empty.
    void press_hot_cue(std::size_t number) noexcept;
    /// Does the same, but a stopped deck plays from it until this is called with 0.
    void hold_hot_cue(std::size_t number) noexcept;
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
    double home_s_ = 0;
    // These count while the transport plays for a pad.
    Region pad_;
    Control pad_held_by_ = Control::cue_hold;
};

}  // namespace groovelight
