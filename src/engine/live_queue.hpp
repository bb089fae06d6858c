#pragma once

#include "core/base/spsc_queue.hpp"
#include "core/state/action.hpp"

#include <algorithm>
#include <vector>

namespace groovelight {

/// Carries live actions to the audio thread, and hands them over in the order of their stamps. They need not arrive
/// so: JACK gives a whole cycle of MIDI at once, and that must not hold up the mouse or another controller.
/// An action with no stamp keeps its place behind all that was sent before it. Only the constructor allocates.
class LiveQueue {
public:
    explicit LiveQueue(std::size_t capacity) : arrivals_(capacity) { sorted_.reserve(most_sorted); }

    /// One thread at a time. Returns false when full; the caller keeps the action.
    bool try_push(const Action& action) noexcept { return arrivals_.try_push(action); }

    /// The audio thread. Returns the earliest action, or null if there is none.
    const Action* front() noexcept {
        for (; sorted_.size() < most_sorted && arrivals_.front() != nullptr; arrivals_.pop())
            insert(*arrivals_.front());
        return sorted_.empty() ? nullptr : &sorted_.front();
    }
    /// The audio thread, after `front` gave an action.
    void pop() noexcept { sorted_.erase(sorted_.begin()); }

private:
    /// Two wheels and a fader, each at 1000 Hz, send this many in a block of 2048 frames.
    static constexpr std::size_t most_sorted = 128;

    void insert(const Action& action) noexcept {
        const auto comes_before = [&](const Action& other) {
            return action.time_s == 0 || other.time_s <= action.time_s;
        };
        sorted_.insert(std::find_if(sorted_.rbegin(), sorted_.rend(), comes_before).base(), action);
    }

    SpscQueue<Action> arrivals_;
    std::vector<Action> sorted_;
};

}  // namespace groovelight
