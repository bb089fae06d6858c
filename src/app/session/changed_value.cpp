#include "app/session/changed_value.hpp"

#include <algorithm>
#include <cmath>

namespace groovelight {

std::optional<double> value_after(const Action& action, const Travel& travel) {
    double value = action.value;
    switch (action.change) {
    case Change::set: break;
    case Change::add: value += travel.present; break;
    case Change::cycle: value = travel.present + 1 > travel.high ? travel.low : travel.present + 1; break;
    case Change::pick_up:
    case Change::fader: value = std::lerp(travel.low, travel.high, value); break;
    }
    if (is_off(value) || travel.high < travel.low) return std::nullopt;
    const bool is_continuous = spec_of(action.id.control).kind == ValueKind::number;
    value = std::clamp(is_continuous ? value : std::round(value), travel.low, travel.high);
    if (action.change != Change::set && value == travel.present) return std::nullopt;
    return value;
}

}  // namespace groovelight
