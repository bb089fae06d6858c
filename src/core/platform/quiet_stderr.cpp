#include "core/platform/quiet_stderr.hpp"

#include <fcntl.h>
#include <unistd.h>
#include <cstdio>
#include <cstdlib>
#include <mutex>
#include <string>

namespace groovelight {
namespace {

#ifdef _WIN32
constexpr const char* nowhere = "NUL";
#else
constexpr const char* nowhere = "/dev/null";
#endif

std::mutex mutex;
int living_count = 0;  // Standard error comes back when the last QuietStderr is destroyed.
int real_stderr = STDERR_FILENO;

}  // namespace

QuietStderr::QuietStderr() {
    const std::lock_guard lock(mutex);
    ++living_count;
    if (living_count > 1 || std::getenv("GROOVELIGHT_DEBUG") != nullptr) return;  // NOLINT(concurrency-mt-unsafe)
    const int sink = open(nowhere, O_WRONLY);
    if (sink < 0) return;
    if (const int copy = dup(STDERR_FILENO); copy >= 0) {
        real_stderr = copy;
        dup2(sink, STDERR_FILENO);
    }
    close(sink);
}

QuietStderr::~QuietStderr() {
    const std::lock_guard lock(mutex);
    --living_count;
    if (living_count > 0 || real_stderr == STDERR_FILENO) return;
    dup2(real_stderr, STDERR_FILENO);
    close(real_stderr);
    real_stderr = STDERR_FILENO;
}

void print_message(std::string_view text) {
    const std::string line = "groovelight: " + std::string(text) + "\n";
    const std::lock_guard lock(mutex);
    [[maybe_unused]] const auto written = write(real_stderr, line.data(), line.size());
}

}  // namespace groovelight
