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

void LiveInput::send(const Command& command) {
    const std::lock_guard lock(mutex_);
    const Action* action = std::get_if<Action>(&command);
    const bool merged = action != nullptr && merge(*action);
    if (!merged) waiting_.push_back(command);
    flush_locked();
}

bool LiveInput::merge(const Action& action) {
    const bool swamped = waiting_.size() >= longest_backlog;
    for (auto command = waiting_.rbegin(); command != waiting_.rend(); ++command) {
        Action* earlier = std::get_if<Action>(&*command);
        // What a move means depends on the presses and loads before it, such as a touch.
        if (!swamped && (earlier == nullptr || !is_a_move(*earlier))) return false;
        if (earlier == nullptr || earlier->id != action.id) continue;
        if (earlier->change != action.change || earlier->origin != action.origin) continue;
        const bool adds = action.change == Change::add || spec_of(action.id.control).kind == ValueKind::amount;
        earlier->value = action.value + (adds ? earlier->value : 0);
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
