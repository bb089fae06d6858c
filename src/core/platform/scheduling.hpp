#pragma once

#include "core/platform/threads.hpp"

#include <cstdint>

namespace groovelight {

/// This is the number by which Linux knows a thread, and by which another process can name it.
using KernelThreadId = int;

/// Returns the number of a thread that is still running.
KernelThreadId kernel_id_of(ThreadHandle thread) noexcept;

/// Except on Linux this is always true, since there the system's audio and MIDI services raise their own threads.
bool has_realtime_priority(KernelThreadId thread) noexcept;

/// Asks the kernel for a real-time priority from 1 to 99, or else for the highest that the user is allowed. A thread or
/// process that the thread starts does not inherit it. Returns false if the kernel refuses.
bool take_realtime_priority(KernelThreadId thread, int priority) noexcept;

/// Makes a thread an ordinary one again, so that it cannot hold a core if it spins.
void end_realtime_priority(KernelThreadId thread) noexcept;

/// Lowers the time for which any real-time thread of the process may run without a rest. It can never be raised again.
/// The kernel ends a process that goes over it, so call `guard_against_overruns` first.
void limit_realtime_run(std::int64_t longest_us) noexcept;

/// From now on, a real-time thread that has run for half of that limit becomes an ordinary thread, and so cannot reach
/// it. That holds whoever sets the limit, and whenever: a desktop hands one down, and PipeWire's library sets its own.
void guard_against_overruns();

}  // namespace groovelight
