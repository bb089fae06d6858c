#pragma once

#include "core/state/snapshot.hpp"

#include <cstddef>
#include <optional>

namespace groovelight {

/// Slip mode's two shadows. One is where the tune would be with no loop and no handling, and is returned to when both
/// are over. The other is where the loop would be with no handling, and is returned to when the record is let go inside
/// a loop. Audio thread only.
class Slip {
public:
    /// What the deck is doing.
    struct Doing {
        bool handled = false;  // The record is scratched, wound, reversed or rolled.
        Region loop;           // This loop is running, if it exists.
        Region track;          // The whole track repeats, if this exists.
    };
    struct Return {
        double position_s = 0;
        Region loop;        // If it exists, the needle goes back into this loop.
        double tune_s = 0;  // The tune is here by now.
    };

    /// Sets where the shadows that are not running yet would start. Call it before anything may move the needle.
    void start_from(double needle_s, double tune_s) noexcept;
    /// Starts the shadows when the deck leaves plain play, and returns the place to go back to when it is time.
    std::optional<Return> update(const Doing& doing) noexcept;
    /// Takes in that a jump has taken the needle out of its loop. That is one more detour, and not the loop's end.
    void stray_from_loop() noexcept { strayed_ = away_; }
    /// Takes in that the DJ has ended the loop.
    void end_loop() noexcept { strayed_ = false; }
    /// Moves the shadows on. It does so frame by frame, so that even their rounding is the same at any block size.
    void advance(std::size_t frames, double step_s) noexcept;
    void cancel() noexcept;

    bool is_away() const noexcept { return away_; }
    bool is_handled() const noexcept { return handled_; }
    /// Returns where the next return would go, or `off` while there is no shadow.
    double position_s() const noexcept;

private:
    struct Shadow {
        double unwrapped_s = 0;
        Region repeating;

        /// A shadow that is short of its stretch has yet to run into it.
        double position_s() const noexcept {
            return unwrapped_s < repeating.start_s ? unwrapped_s : repeating.wrap(unwrapped_s);
        }
        /// Goes round another stretch from here on, or none if it is empty.
        void repeat(Region region) noexcept;
    };

    Shadow tune_;
    Shadow looped_;
    bool away_ = false;
    bool handled_ = false;
    bool strayed_ = false;
};

}  // namespace groovelight
