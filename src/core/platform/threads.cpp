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

void name_thread(ThreadHandle thread, const char* name) noexcept { pthread_setname_np(thread, name); }
#else
void lower_priority_of_this_thread() noexcept {}
ThreadHandle this_thread_handle() noexcept { return no_thread; }
void name_thread(ThreadHandle /*thread*/, const char* /*name*/) noexcept {}
#endif

}  // namespace groovelight
