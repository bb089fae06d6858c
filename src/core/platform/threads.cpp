#include "core/platform/threads.hpp"

#ifdef __linux__
#include <pthread.h>
#include <sys/prctl.h>
#include <sys/resource.h>
#elif defined(__APPLE__)
#include <pthread.h>
#endif

namespace groovelight {

void name_this_thread([[maybe_unused]] const char* name) noexcept {
#ifdef __linux__
    prctl(PR_SET_NAME, name);
#elif defined(__APPLE__)
    pthread_setname_np(name);
#endif
}

#ifdef __linux__
void lower_priority_of_this_thread() noexcept {
    constexpr int highest_niceness = 19;
    setpriority(PRIO_PROCESS, 0, highest_niceness);
}

ThreadHandle this_thread_handle() noexcept { return pthread_self(); }

void end_realtime_priority(ThreadHandle thread) noexcept {
    // Only a privileged process may clear this flag, which RTKit sets.
    const sched_param ordinary{};
    pthread_setschedparam(thread, SCHED_OTHER | SCHED_RESET_ON_FORK, &ordinary);
}

void name_thread(ThreadHandle thread, const char* name) noexcept { pthread_setname_np(thread, name); }

bool ask_for_realtime_priority(ThreadHandle thread) noexcept {
    // The scale runs from 1 to 99, and the audio group is usually allowed up to 95.
    constexpr int audio_priority = 70;
    int policy = 0;
    sched_param parameters{};
    pthread_getschedparam(thread, &policy, &parameters);
    policy &= ~SCHED_RESET_ON_FORK;
    if (policy == SCHED_FIFO || policy == SCHED_RR) return true;
    parameters.sched_priority = audio_priority;
    return pthread_setschedparam(thread, SCHED_FIFO, &parameters) == 0;
}
#else
void lower_priority_of_this_thread() noexcept {}
ThreadHandle this_thread_handle() noexcept { return no_thread; }
void end_realtime_priority(ThreadHandle /*thread*/) noexcept {}
void name_thread(ThreadHandle /*thread*/, const char* /*name*/) noexcept {}
bool ask_for_realtime_priority(ThreadHandle /*thread*/) noexcept { return true; }
#endif

}  // namespace groovelight
