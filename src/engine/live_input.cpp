#include "engine/live_input.hpp"

#include <algorithm>

namespace groovelight {
namespace {

/// Only a stalled sound card or a broken controller gets this far behind. From here on even presses are merged.
constexpr std::size_t longest_backlog = 4096;

bool is_a_move(const Action& action) {
    const ValueKind kind = spec_of(action.id.control).kind;
    return kind == ValueKind::amount || kind == ValueKind::number;
}

}  // namespace

void LiveInput::send(const Action& action) {
    const std::lock_guard lock(mutex_);
    if (!merge(action)) waiting_.push_back(action);
    flush_locked();
}

bool LiveInput::merge(const Action& action) {
    const bool swamped = waiting_.size() >= longest_backlog;
    for (std::size_t left = waiting_.size(); left > 0; --left) {
        Action& earlier = waiting_[left - 1];
        // What a move means depends on the presses before it, such as a touch.
        if (!swamped && !is_a_move(earlier)) return false;
        if (earlier.id != action.id || earlier.change != action.change) continue;
        const bool adds = action.change == Change::add || spec_of(action.id.control).kind == ValueKind::amount;
        earlier.value = action.value + (adds ? earlier.value : 0);
        earlier.track = action.track;
        return true;
    }
    return false;
}

void LiveInput::flush() {
    const std::lock_guard lock(mutex_);
    flush_locked();
}

void LiveInput::flush_locked() {
    while (!waiting_.empty() && engine_->try_send(waiting_.front())) waiting_.pop_front();
}

}  // namespace groovelight
