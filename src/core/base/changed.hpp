#pragma once

namespace groovelight {

/// Stores `now` in `remembered`, and returns whether that changed it.
template <typename Value> constexpr bool update_if_changed(Value& remembered, const Value& now) {
    if (remembered == now) return false;
    remembered = now;
    return true;
}

}  // namespace groovelight
