#include "core/platform/threads.hpp"

#ifdef __linux__
#include <sys/prctl.h>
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

}  // namespace groovelight
