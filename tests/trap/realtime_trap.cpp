// This stands in front of glibc's allocator, locks and sleeps, so it sees libraries' calls as well as our own.
#include "core/platform/realtime.hpp"

#if defined(__linux__) && !defined(GROOVELIGHT_NO_TRAP)
#include <dlfcn.h>
#include <pthread.h>
#include <semaphore.h>
#include <sys/mman.h>
#include <unistd.h>

#include <cstdlib>
#include <ctime>
#include <string_view>

namespace {

/// Aborts, naming the call, if this is the audio thread.
void forbid(std::string_view call) {
    if (!groovelight::RealtimeScope::active()) return;
    for (const std::string_view words : {call, std::string_view(" on the audio thread\n")})
        if (write(STDERR_FILENO, words.data(), words.size()) < 0) break;
    std::abort();
}

/// Aborts on the audio thread, and otherwise calls glibc's function of that name, which `StandIn` has replaced.
template <auto StandIn, typename... Arguments> auto forbid_or_call(const char* name, Arguments... arguments) {
    forbid(name);
    static thread_local void* original = nullptr;
    if (original == nullptr) original = dlsym(RTLD_NEXT, name);
    // NOLINTNEXTLINE(concurrency-mt-unsafe): Nothing is called here.
    using Function = decltype(StandIn(arguments...)) (*)(Arguments...);
    return reinterpret_cast<Function>(original)(arguments...);
}

}  // namespace

// NOLINTBEGIN(bugprone-reserved-identifier, readability-*, concurrency-mt-unsafe): These are glibc's names.
extern "C" {
// dlsym itself allocates, so these four cannot be looked up with it.
void* __libc_malloc(size_t);
void* __libc_calloc(size_t, size_t);
void* __libc_realloc(void*, size_t);
void __libc_free(void*);

void* malloc(size_t size) noexcept {
    forbid("malloc");
    return __libc_malloc(size);
}
void* calloc(size_t count, size_t size) noexcept {
    forbid("calloc");
    return __libc_calloc(count, size);
}
void* realloc(void* memory, size_t size) noexcept {
    forbid("realloc");
    return __libc_realloc(memory, size);
}
void free(void* memory) noexcept {
    forbid("free");
    __libc_free(memory);
}

void* reallocarray(void* memory, size_t count, size_t size) noexcept {
    return forbid_or_call<reallocarray>("reallocarray", memory, count, size);
}
void* aligned_alloc(size_t alignment, size_t size) noexcept {
    return forbid_or_call<aligned_alloc>("aligned_alloc", alignment, size);
}
void* memalign(size_t alignment, size_t size) noexcept { return forbid_or_call<memalign>("memalign", alignment, size); }
void* valloc(size_t size) noexcept { return forbid_or_call<valloc>("valloc", size); }
void* pvalloc(size_t size) noexcept { return forbid_or_call<pvalloc>("pvalloc", size); }
int posix_memalign(void** memory, size_t alignment, size_t size) noexcept {
    return forbid_or_call<posix_memalign>("posix_memalign", memory, alignment, size);
}

// A track's sound is mapped directly, and never passes through malloc or free.
void* mmap(void* address, size_t size, int protection, int flags, int descriptor, off_t offset) noexcept {
    return forbid_or_call<mmap>("mmap", address, size, protection, flags, descriptor, offset);
}
void* mmap64(void* address, size_t size, int protection, int flags, int descriptor, off64_t offset) noexcept {
    return forbid_or_call<mmap64>("mmap64", address, size, protection, flags, descriptor, offset);
}
int munmap(void* address, size_t size) noexcept { return forbid_or_call<munmap>("munmap", address, size); }

int pthread_mutex_lock(pthread_mutex_t* mutex) noexcept {
    return forbid_or_call<pthread_mutex_lock>("pthread_mutex_lock", mutex);
}
int pthread_rwlock_rdlock(pthread_rwlock_t* lock) noexcept {
    return forbid_or_call<pthread_rwlock_rdlock>("pthread_rwlock_rdlock", lock);
}
int pthread_rwlock_wrlock(pthread_rwlock_t* lock) noexcept {
    return forbid_or_call<pthread_rwlock_wrlock>("pthread_rwlock_wrlock", lock);
}
int sem_wait(sem_t* semaphore) { return forbid_or_call<sem_wait>("sem_wait", semaphore); }

int nanosleep(const timespec* wanted, timespec* left) { return forbid_or_call<nanosleep>("nanosleep", wanted, left); }
int clock_nanosleep(clockid_t clock, int flags, const timespec* wanted, timespec* left) {
    return forbid_or_call<clock_nanosleep>("clock_nanosleep", clock, flags, wanted, left);
}
int usleep(useconds_t microseconds) { return forbid_or_call<usleep>("usleep", microseconds); }
}
// NOLINTEND(bugprone-reserved-identifier, readability-*, concurrency-mt-unsafe)
#endif
