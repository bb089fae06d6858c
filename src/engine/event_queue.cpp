#include "engine/event_queue.hpp"

#include <algorithm>

namespace groovelight {
namespace {

/// Returns true if a reader that gets `later` has no use for `earlier`.
bool outdates(const Event& later, const Event& earlier) {
    if (later.index() != earlier.index()) return false;
    if (const auto* edit = std::get_if<MarkEdited>(&later)) {
        const auto* before = std::get_if<MarkEdited>(&earlier);
        return edit->track.get() == before->track.get() && edit->control == before->control &&
               edit->origin == before->origin;
    }
    if (const auto* fault = std::get_if<FaultChanged>(&later))
        return fault->deck == std::get_if<FaultChanged>(&earlier)->deck;
    if (const auto* set = std::get_if<ControlSet>(&later))
        return spec_of(set->action.id.control).has(Flag::lasting) &&
               set->action.id == std::get_if<ControlSet>(&earlier)->action.id;
    if (const auto* chosen = std::get_if<SettingChosen>(&later))
        return chosen->id == std::get_if<SettingChosen>(&earlier)->id;
    return false;
}

}  // namespace

void EventQueue::post(const Event& event) noexcept {
    if (backlog_.empty() && queue_.try_push(event)) return;
    std::erase_if(backlog_, [&](const Event& earlier) { return outdates(event, earlier); });
    if (backlog_.size() < longest_backlog) backlog_.push_back(event);
    else overflowed_ = true;
}

void EventQueue::flush() noexcept {
    auto next = backlog_.begin();
    while (next != backlog_.end() && queue_.try_push(*next)) ++next;
    backlog_.erase(backlog_.begin(), next);
}

std::optional<Event> EventQueue::take() noexcept {
    std::optional<Event> event;
    if (const Event* oldest = queue_.front()) {
        event.emplace(*oldest);
        queue_.pop();
    }
    return event;
}

}  // namespace groovelight
