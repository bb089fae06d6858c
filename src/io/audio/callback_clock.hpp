#pragma once

#include <algorithm>
#include <limits>

namespace groovelight {

/// Ties the sound card's count of frames to the wall clock. A callback is never early, only late by a varying amount,
/// so the earliest of the recent ones tells the true schedule. Only one thread may use it.
class CallbackClock {
public:
    /// Returns the wall-clock time at which the callback for audio time `audio_s` was due.
    double due_s(double now_s, double audio_s) noexcept {
        if (now_s > window_end_s_) {
            // After a stall the old schedule means nothing.
            previous_s_ = now_s - window_end_s_ > window_s ? never : current_s_;
            current_s_ = never;
            window_end_s_ = now_s + window_s;
        }
        current_s_ = std::min(current_s_, now_s - audio_s);
        return audio_s + std::min(current_s_, previous_s_);
    }

private:
    static constexpr double window_s = 0.1;  // The earliest callback is sought in this window and the one before.
    static constexpr double never = std::numeric_limits<double>::max();
    double window_end_s_ = -never;
    double current_s_ = never;
    double previous_s_ = never;
};

/// Puts a MIDI driver's own stamps on the wall clock, so that messages keep their spacing however late they are read.
class MessageClock {
public:
    /// Returns the wall-clock time of a message that is read at `now_s`, and that the driver stamped `since_last_s`
    /// after the one before. It is never later than `now_s`.
    double stamp_s(double now_s, double since_last_s) noexcept {
        driver_s_ += since_last_s;
        return schedule_.due_s(now_s, driver_s_);
    }

private:
    CallbackClock schedule_;
    double driver_s_ = 0;
};

}  // namespace groovelight
