// Stands in front of glibc's allocator and locks, so that it sees libraries' calls as well as our own.
#include "core/platform/realtime.hpp"

#if defined(__linux__) && !defined(GROOVELIGHT_NO_TRAP)
#include <dlfcn.h>
#include <unistd.h>

#include <cstdlib>
#include <string_view>

namespace {

void forbid(std::string_view call) {
    if (!groovelight::RealtimeScope::active()) return;
    for (const std::string_view words : {call, std::string_view(" on the audio thread\n")})
        if (write(STDERR_FILENO, words.data(), words.size()) < 0) break;
    std::abort();
}

template <typename... Arguments> int forbid_or_call(const char* name, void*& next, Arguments... arguments) {
    forbid(name);
    if (next == nullptr) next = dlsym(RTLD_NEXT, name);
    return reinterpret_cast<int (*)(Arguments...)>(next)(arguments...);
}

}  // namespace

// NOLINTBEGIN(bugprone-reserved-identifier, readability-*): these are glibc's names
extern "C" {
void* __libc_malloc(size_t);
void* __libc_calloc(size_t, size_t);
void* __libc_realloc(void*, size_t);
void* __libc_memalign(size_t, size_t);
void* __libc_valloc(size_t);
void* __libc_pvalloc(size_t);
void __libc_free(void*);

void* malloc(size_t size) noexcept { return forbid("malloc"), __libc_malloc(size); }
void* calloc(size_t count, size_t size) noexcept { return forbid("calloc"), __libc_calloc(count, size); }
void* realloc(void* memory, size_t size) noexcept { return forbid("realloc"), __libc_realloc(memory, size); }
void* aligned_alloc(size_t alignment, size_t size) noexcept {
    return forbid("aligned_alloc"), __libc_memalign(alignment, size);
}
void* memalign(size_t alignment, size_t size) noexcept { return forbid("memalign"), __libc_memalign(alignment, size); }
void* valloc(size_t size) noexcept { return forbid("valloc"), __libc_valloc(size); }
void* pvalloc(size_t size) noexcept { return forbid("pvalloc"), __libc_pvalloc(size); }
int posix_memalign(void** memory, size_t alignment, size_t size) noexcept {
    static thread_local void* next = nullptr;
    return forbid_or_call("posix_memalign", next, memory, alignment, size);
}
void free(void* memory) noexcept { forbid("free"), __libc_free(memory); }

int pthread_mutex_lock(pthread_mutex_t* mutex) noexcept {
    static thread_local void* next = nullptr;
    return forbid_or_call("pthread_mutex_lock", next, mutex);
}
int pthread_rwlock_rdlock(pthread_rwlock_t* lock) noexcept {
    static thread_local void* next = nullptr;
    return forbid_or_call("pthread_rwlock_rdlock", next, lock);
}
int pthread_rwlock_wrlock(pthread_rwlock_t* lock) noexcept {
    static thread_local void* next = nullptr;
    return forbid_or_call("pthread_rwlock_wrlock", next, lock);
}
int nanosleep(const timespec* wanted, timespec* left) {
    static thread_local void* next = nullptr;
    return forbid_or_call("nanosleep", next, wanted, left);
}
}
// NOLINTEND(bugprone-reserved-identifier, readability-*)
#endif
