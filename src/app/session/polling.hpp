#pragma once

#include "core/base/units.hpp"

#include <chrono>
#include <thread>

namespace groovelight {

/// The audio thread cannot wake another without a system call, so its events are collected this often.
inline constexpr auto chore_period = std::chrono::milliseconds(4);

/// Calls `is_done` every chore period until it returns true or the time has come, and returns its last answer.
template <typename IsDone> bool poll_until(double give_up_s, IsDone is_done) {
    while (!is_done()) {
        if (wall_clock_s() >= give_up_s) return false;
        std::this_thread::sleep_for(chore_period);
    }
    return true;
}

}  // namespace groovelight
