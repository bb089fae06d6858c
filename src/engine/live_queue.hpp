#pragma once

#include "core/base/spsc_queue.hpp"
#include "engine/command.hpp"

#include <algorithm>
#include <vector>

namespace groovelight {

/// Carries live commands to the audio thread, and hands them over in the order of their stamps. They need not arrive
/// so: JACK gives a whole cycle of MIDI at once, and that must not hold up the mouse or another controller.
/// A command with no stamp keeps its place behind all that was sent before it. Only the constructor allocates.
class LiveQueue {
public:
    explicit LiveQueue(std::size_t capacity) : arrivals_(capacity) { sorted_.reserve(most_sorted); }

    /// One thread at a time may push. Returns false when the queue is full, and the caller keeps the command.
    bool try_push(const Command& command) noexcept { return arrivals_.try_push(command); }

    // The audio thread calls these.
    /// Returns the earliest command, or null if there is none.
    const Command* front() noexcept {
        while (sorted_.size() < most_sorted && arrivals_.front() != nullptr) {
            insert(*arrivals_.front());
            arrivals_.pop();
        }
        return sorted_.empty() ? nullptr : &sorted_.front();
    }
    /// Removes the command that `front` gave.
    void pop() noexcept { sorted_.erase(sorted_.begin()); }

private:
    /// Two wheels and a fader, each at 1000 Hz, send this many in a block of 2048 frames.
    static constexpr std::size_t most_sorted = 128;

    void insert(const Command& command) noexcept {
        const double time_s = time_of(command);
        const auto comes_before = [&](const Command& other) { return time_s == 0 || time_of(other) <= time_s; };
        sorted_.insert(std::find_if(sorted_.rbegin(), sorted_.rend(), comes_before).base(), command);
    }

    SpscQueue<Command> arrivals_;
    std::vector<Command> sorted_;
};

}  // namespace groovelight
