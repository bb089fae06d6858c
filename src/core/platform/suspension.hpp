#pragma once

namespace groovelight {

/// Returns how long the computer has spent suspended since it started. It is the difference between a clock that runs
/// through a suspend and one that does not, so it wavers by some milliseconds. Setting the date does not change it.
double time_suspended_s() noexcept;

}  // namespace groovelight
