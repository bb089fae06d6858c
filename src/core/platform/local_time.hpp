#pragma once

#include <ctime>

namespace groovelight {

/// Returns the date and the time of day in the user's time zone. Unlike std::localtime, any thread may call it.
std::tm local_time(std::time_t time);

}  // namespace groovelight
