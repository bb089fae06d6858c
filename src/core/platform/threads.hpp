#pragma once

#include <thread>

namespace groovelight {

/// Gives the calling thread the name that debuggers and `top -H` show. Linux keeps its first 15 characters.
/// It makes a system call, so it is not for the audio callback. A thread that a library starts inherits its creator's.
void name_this_thread(const char* name) noexcept;

/// Gives the calling thread the lowest ordinary priority. It does nothing except on Linux, since elsewhere the same
/// call would slow the whole process.
void lower_priority_of_this_thread() noexcept;

/// Lets one thread name another or raise its priority. Only Linux needs that: elsewhere the audio system gives its
/// callback thread priority by itself.
using ThreadHandle = std::thread::native_handle_type;
inline constexpr ThreadHandle no_thread{};

/// Returns `no_thread` except on Linux. It makes no system call, so the audio callback may use it.
ThreadHandle this_thread_handle() noexcept;
/// Names a thread that is still running. A name of more than 15 characters is ignored.
void name_thread(ThreadHandle thread, const char* name) noexcept;
/// Gives ordinary scheduling to a thread that has not been joined, so that it cannot hold a core if it spins.
void end_realtime_priority(ThreadHandle thread) noexcept;
/// Asks for real-time scheduling for a thread that is still running, unless it has that already. Returns false if the
/// system refuses.
bool ask_for_realtime_priority(ThreadHandle thread) noexcept;

}  // namespace groovelight
