#pragma once

#include "core/platform/threads.hpp"

namespace groovelight {

enum class Urgency {
    /// The thread makes the sound.
    audio,
    /// The thread carries a hand's moves. It comes before every ordinary thread, and after the audio's.
    input
};

/// Asks for real-time scheduling for a thread that is still running, unless it has that already. It asks the kernel,
/// and then RTKit, for which it waits a second at most. Returns false if both refuse.
///
/// Where the system limits how long such a thread may run without a rest, as RTKit does, one that is overloaded becomes
/// an ordinary thread again and the program goes on. So call this for a thread that a library has raised, too.
bool ask_for_realtime_priority(ThreadHandle thread, Urgency urgency = Urgency::audio) noexcept;

}  // namespace groovelight
