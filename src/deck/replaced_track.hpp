#pragma once

#include "deck/transport.hpp"

#include <array>
#include <cstddef>

namespace groovelight {

/// A track that has had to make way for another, and all that its deck was doing with it. It plays on unheard, so that
/// it can come back where it would have been. Audio thread only.
class ReplacedTrack {
public:
    ReplacedTrack() = default;
    /// Takes what the deck has now. `previewing` says that only the cue button is playing it.
    ReplacedTrack(DeckValues values, const Transport& transport, Region loop, bool previewing) noexcept;

    void advance(std::size_t frames) noexcept { elapsed_frames_ += frames; }
    /// Gives the deck the controls and the marks that it had.
    void restore_values(DeckValues values) const noexcept;

    /// The pin is empty if nothing has been replaced.
    const TrackPin& track() const noexcept { return track_; }
    Region loop() const noexcept { return loop_; }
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
    double frame_s_ = 0;
    std::size_t elapsed_frames_ = 0;
};

}  // namespace groovelight
