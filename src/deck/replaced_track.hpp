#pragma once

#include "deck/navigator.hpp"

#include <array>
#include <cstddef>

namespace groovelight {

/// A track that has had to make way for another, and all that its deck was doing with it. It plays on unheard, so that
/// it can come back where it would have been. Audio thread only.
class ReplacedTrack {
public:
    ReplacedTrack() = default;
    /// Takes what the deck has now. `previewing` says that only the cue button or a pad is playing it.
    ReplacedTrack(DeckValues values, const Transport& transport, const Navigator& navigator, bool previewing) noexcept;

    void advance(std::size_t frames) noexcept { elapsed_frames_ += frames; }
    /// Gives the deck the controls and the marks that it had.
    void restore_values(DeckValues values) const noexcept;
    /// Returns one of those.
    double value(Control control) const noexcept { return values_[static_cast<std::size_t>(control)]; }

    /// The pin is empty if nothing has been replaced.
    const TrackPin& track() const noexcept { return track_; }
    Region loop() const noexcept { return loop_; }
    /// Returns the length of its beat as it was heard, or `off`.
    double beat_s() const noexcept { return beat_s_; }
    /// Returns the speed at which a control record was playing it, or 0.
    double vinyl_speed() const noexcept { return was_on_vinyl_ ? speed_ : 0; }
    double elapsed_s() const noexcept { return static_cast<double>(elapsed_frames_) * frame_s_; }
    /// Returns where the needle would be by now.
    double position_s() const noexcept;

private:
    TrackPin track_;
    /// It is indexed by `Control`, and only those that come back with the track are set.
    std::array<double, control_count> values_{};
    Region loop_;
    Region repeating_;
    double left_at_s_ = 0;
    double speed_ = 0;
    double beat_s_ = off;
    bool was_on_vinyl_ = false;
    double frame_s_ = 0;
    std::size_t elapsed_frames_ = 0;
};

}  // namespace groovelight
