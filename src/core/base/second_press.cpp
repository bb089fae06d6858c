#include "core/base/second_press.hpp"

#include <algorithm>

namespace groovelight {

bool SecondPress::confirms(const Press& press) {
    std::erase_if(asked_, [&](const auto& question) { return question.second.until_s <= press.time_s; });
    const auto earlier = asked_.find(press.subject);
    if (earlier != asked_.end() &&
        (!press.by_hand || press.time_s >= earlier->second.last_press_s + shortest_pause_s)) {
        asked_.erase(earlier);
        return true;
    }
    asked_[press.subject] = {.last_press_s = press.time_s, .until_s = press.time_s + press.open_for_s};
    return false;
}

bool SecondPress::is_awaited(double now_s) const {
    return std::any_of(asked_.begin(), asked_.end(),
                       [&](const auto& question) { return now_s < question.second.until_s; });
}

}  // namespace groovelight
