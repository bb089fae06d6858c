#include "core/platform/folder_lock.hpp"

#ifndef _WIN32
#include <fcntl.h>
#include <sys/file.h>
#include <unistd.h>
#endif

#include <cerrno>

namespace groovelight {

FolderLock::FolderLock(const std::filesystem::path& folder) {
    std::error_code ignored;
    std::filesystem::create_directories(folder, ignored);
#ifndef _WIN32
    constexpr int most_tries = 2000;
    constexpr useconds_t between_tries_us = 1000;
    descriptor_ = open((folder / ".").c_str(), O_RDONLY | O_CLOEXEC);
    if (descriptor_ < 0) return;
    for (int tries = 0; tries < most_tries; ++tries) {
        const bool locked = flock(descriptor_, LOCK_EX | LOCK_NB) == 0;
        if (locked || errno != EWOULDBLOCK) return;
        usleep(between_tries_us);
    }
#endif
}

FolderLock::~FolderLock() {
#ifndef _WIN32
    if (descriptor_ >= 0) close(descriptor_);
#endif
}

}  // namespace groovelight
