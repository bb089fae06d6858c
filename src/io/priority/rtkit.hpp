#pragma once

#include "core/platform/scheduling.hpp"

namespace groovelight {

/// Asks RTKit, the desktop's service on the system bus, to give a thread this priority or else the highest that it
/// allows. RTKit's price is `limit_realtime_run`. Returns false if it refuses, is not there, or has not answered in
/// time.
bool ask_rtkit(KernelThreadId thread, int priority, double longest_wait_s);

}  // namespace groovelight
