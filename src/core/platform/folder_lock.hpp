#pragma once

#include <filesystem>

namespace groovelight {

/// Keeps other copies of the program, and other threads, from reading and rewriting a folder's files at the same time.
/// Where the system cannot lock, it does nothing.
class FolderLock {
public:
    /// Makes the folder if need be. After about two seconds it goes on without the lock, whose holder may have hung.
    explicit FolderLock(const std::filesystem::path& folder);
    ~FolderLock();
    FolderLock(const FolderLock&) = delete;
    FolderLock& operator=(const FolderLock&) = delete;

private:
    int descriptor_ = -1;
};

}  // namespace groovelight
