#pragma once

#include "core/base/spsc_queue.hpp"
#include "engine/event.hpp"

#include <vector>

namespace groovelight {

/// Carries events, in order, from the audio thread to one reader. Only the constructor allocates.
///
/// If the reader stalls until the queue is full, further events wait in a short backlog. There a later event replaces
/// an earlier one that it outdates, so a knob that is turned for minutes still leaves its last value. Only when the
/// backlog is full of different things is an event lost, and the reader is then told.
class EventQueue {
public:
    static constexpr std::size_t capacity = 2048;
    static constexpr std::size_t longest_backlog = 256;

    EventQueue() { backlog_.reserve(longest_backlog); }

    // The audio thread calls these.
    void post(const Event& event) noexcept;
    /// Moves on what has had to wait. Call it once in each block.
    void flush() noexcept;

    // The reader calls these.
    /// Returns the oldest event, or nothing if there is none.
    std::optional<Event> take() noexcept;
    /// Returns true if an event has been lost since the last call.
    bool take_overflow() noexcept { return overflowed_.exchange(false); }

private:
    SpscQueue<Event> queue_{capacity};
    std::vector<Event> backlog_;
    std::atomic<bool> overflowed_ = false;
};

}  // namespace groovelight
