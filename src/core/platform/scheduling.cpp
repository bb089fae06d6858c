#include "core/platform/scheduling.hpp"

#ifdef __linux__
#include <dirent.h>
#include <fcntl.h>
#include <pthread.h>
#include <sched.h>
#include <sys/resource.h>
#include <unistd.h>
#endif

#include <algorithm>
#include <array>
#include <cerrno>
#include <charconv>
#include <chrono>
#include <csignal>
#include <mutex>
#include <string_view>

namespace groovelight {

#ifdef __linux__
namespace {

constexpr KernelThreadId calling_thread = 0;
constexpr std::chrono::milliseconds limit_check_period{100};

bool set_policy(KernelThreadId thread, int policy, int priority) {
    sched_param parameters{};
    parameters.sched_priority = priority;
    // Once the flag is set, as RTKit sets it, the kernel refuses an ordinary user any change that would clear it.
    return sched_setscheduler(thread, policy | SCHED_RESET_ON_FORK, &parameters) == 0;
}

/// The kernel sends SIGXCPU at the soft limit and SIGKILL at the hard one, so the soft one must come well before.
void keep_warning_before_limit() {
    rlimit limit{};
    if (getrlimit(RLIMIT_RTTIME, &limit) != 0 || limit.rlim_max == RLIM_INFINITY) return;
    const rlim_t warning_us = limit.rlim_max / 2;
    if (limit.rlim_cur <= warning_us) return;
    limit.rlim_cur = warning_us;
    setrlimit(RLIMIT_RTTIME, &limit);
}

/// This runs in a signal handler, so it reads the list of threads with bare system calls.
void make_all_threads_ordinary() {
    const int folder = open("/proc/self/task", O_RDONLY | O_DIRECTORY | O_CLOEXEC);
    if (folder < 0) return;
    alignas(dirent64) std::array<char, 2048> entries{};
    const auto read_entries = [&] { return getdents64(folder, entries.data(), entries.size()); };
    for (ssize_t bytes = read_entries(); bytes > 0; bytes = read_entries()) {
        for (ssize_t offset = 0; offset < bytes;) {
            const auto* entry = reinterpret_cast<const dirent64*>(entries.data() + offset);
            offset += entry->d_reclen;
            const std::string_view name = entry->d_name;
            KernelThreadId thread = 0;
            const bool is_thread = std::from_chars(name.begin(), name.end(), thread).ec == std::errc();
            if (is_thread && has_realtime_priority(thread)) end_realtime_priority(thread);
        }
    }
    close(folder);
}

/// The signal goes to the thread that overran, unless that blocks signals. Then nothing says which it was.
void on_overrun(int /*signal*/) {
    const int errno_before = errno;
    if (has_realtime_priority(calling_thread)) end_realtime_priority(calling_thread);
    else make_all_threads_ordinary();
    // With each warning the kernel adds a second to the soft limit, which puts it beyond the hard one.
    keep_warning_before_limit();
    errno = errno_before;
}

void start_guard() {
    struct sigaction action {};
    action.sa_handler = on_overrun;
    action.sa_flags = SA_RESTART;
    sigaction(SIGXCPU, &action, nullptr);
    // PipeWire's library makes the two limits equal for each new connection, from a thread of its own.
    std::thread([] {
        name_this_thread("overrun guard");
        while (true) {
            std::this_thread::sleep_for(limit_check_period);
            keep_warning_before_limit();
        }
    }).detach();
}

}  // namespace

KernelThreadId kernel_id_of(ThreadHandle thread) noexcept {
    // Before glibc 2.42 only a thread's processor clock tells its number. The kernel's interface defines that clock's
    // id as the number's complement, above three bits that give the kind of clock.
    constexpr int clock_kind_bits = 3;
    clockid_t clock = 0;
    constexpr KernelThreadId no_such_thread = -1;
    return pthread_getcpuclockid(thread, &clock) == 0 ? ~(clock >> clock_kind_bits) : no_such_thread;
}

bool has_realtime_priority(KernelThreadId thread) noexcept {
    const int policy = sched_getscheduler(thread) & ~SCHED_RESET_ON_FORK;
    return policy == SCHED_FIFO || policy == SCHED_RR;
}

bool take_realtime_priority(KernelThreadId thread, int priority) noexcept {
    if (set_policy(thread, SCHED_FIFO, priority)) return true;
    rlimit allowed{};
    if (getrlimit(RLIMIT_RTPRIO, &allowed) != 0 || allowed.rlim_max == 0) return false;
    allowed.rlim_cur = allowed.rlim_max;
    setrlimit(RLIMIT_RTPRIO, &allowed);
    return set_policy(thread, SCHED_FIFO, static_cast<int>(std::min(static_cast<rlim_t>(priority), allowed.rlim_max)));
}

void end_realtime_priority(KernelThreadId thread) noexcept { set_policy(thread, SCHED_OTHER, 0); }

void limit_realtime_run(std::int64_t longest_us) noexcept {
    rlimit limit{};
    if (getrlimit(RLIMIT_RTTIME, &limit) != 0) return;
    limit.rlim_max = std::min(limit.rlim_max, static_cast<rlim_t>(longest_us));
    limit.rlim_cur = std::min(limit.rlim_cur, limit.rlim_max);
    setrlimit(RLIMIT_RTTIME, &limit);
    keep_warning_before_limit();
}

void guard_against_overruns() {
    static std::once_flag started;
    std::call_once(started, start_guard);
    keep_warning_before_limit();
}
#else
KernelThreadId kernel_id_of(ThreadHandle /*thread*/) noexcept { return 0; }
bool has_realtime_priority(KernelThreadId /*thread*/) noexcept { return true; }
bool take_realtime_priority(KernelThreadId /*thread*/, int /*priority*/) noexcept { return false; }
void end_realtime_priority(KernelThreadId /*thread*/) noexcept {}
void limit_realtime_run(std::int64_t /*longest_us*/) noexcept {}
void guard_against_overruns() {}
#endif

}  // namespace groovelight
