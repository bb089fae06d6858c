#include "core/platform/own_process.hpp"

#ifdef _WIN32
#include <windows.h>
#else
#include <sys/resource.h>
#include <unistd.h>
#endif
#ifdef __APPLE__
#include <mach-o/dyld.h>
#endif

#include <algorithm>
#include <array>

namespace groovelight {

#if defined(_WIN32)
std::filesystem::path own_program_path() {
    std::array<wchar_t, 32'768> path{};
    GetModuleFileNameW(nullptr, path.data(), static_cast<DWORD>(path.size()));
    return path.data();
}
#elif defined(__APPLE__)
std::filesystem::path own_program_path() {
    std::array<char, 4096> path{};
    auto size = static_cast<std::uint32_t>(path.size());
    _NSGetExecutablePath(path.data(), &size);
    return path.data();
}
#else
// This link leads to the running program even after an upgrade has replaced its file.
std::filesystem::path own_program_path() { return "/proc/self/exe"; }
#endif

#ifdef _WIN32
void close_inherited_files() noexcept {}
void limit_processor_time(int) noexcept {}
#else
void close_inherited_files() noexcept {
    // The system gives out the lowest free number, and the program never has this many files open.
    constexpr int most_files = 4096;
    for (int descriptor = STDERR_FILENO + 1; descriptor < most_files; ++descriptor) close(descriptor);
}

void limit_processor_time(int further_s) noexcept {
    const rlimit no_core{0, 0};
    setrlimit(RLIMIT_CORE, &no_core);
    rusage used{};
    rlimit limit{};
    if (getrusage(RUSAGE_SELF, &used) != 0 || getrlimit(RLIMIT_CPU, &limit) != 0) return;
    limit.rlim_cur =
        std::min(static_cast<rlim_t>(used.ru_utime.tv_sec + used.ru_stime.tv_sec + further_s), limit.rlim_max);
    setrlimit(RLIMIT_CPU, &limit);
}
#endif

}  // namespace groovelight
