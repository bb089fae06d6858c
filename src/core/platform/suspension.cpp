#include "core/platform/suspension.hpp"

#ifdef _WIN32
#include <windows.h>
#endif

#include <ctime>

namespace groovelight {

#ifdef _WIN32
double time_suspended_s() noexcept {
    constexpr double interrupt_ticks_per_s = 1e7;
    ULONGLONG awake_ticks = 0;
    QueryUnbiasedInterruptTime(&awake_ticks);
    return static_cast<double>(GetTickCount64()) / 1000 - static_cast<double>(awake_ticks) / interrupt_ticks_per_s;
}
#else
namespace {

#ifdef __APPLE__
constexpr clockid_t clock_with_suspends = CLOCK_MONOTONIC_RAW;
constexpr clockid_t clock_without_suspends = CLOCK_UPTIME_RAW;
#else
constexpr clockid_t clock_with_suspends = CLOCK_BOOTTIME;
constexpr clockid_t clock_without_suspends = CLOCK_MONOTONIC;
#endif

double clock_reading_s(clockid_t clock) {
    timespec time{};
    clock_gettime(clock, &time);
    return static_cast<double>(time.tv_sec) + static_cast<double>(time.tv_nsec) / 1e9;
}

}  // namespace

double time_suspended_s() noexcept {
    return clock_reading_s(clock_with_suspends) - clock_reading_s(clock_without_suspends);
}
#endif

}  // namespace groovelight
