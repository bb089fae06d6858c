#include "core/base/disk_sync.hpp"

#include "core/platform/c_file.hpp"
#include "core/platform/threads.hpp"

#include <atomic>
#include <cerrno>
#include <chrono>
#include <future>
#include <memory>
#include <thread>
#include <utility>

namespace groovelight {
namespace {

/// A sound disk confirms a small file in less than this.
constexpr auto usual_sync_time = std::chrono::milliseconds(100);
/// With more files than this still unconfirmed, writers wait, so that a dead disk cannot use up the threads.
constexpr int most_unconfirmed = 32;

std::atomic<int> unconfirmed_count = 0;

/// Starts to sync and close the file. If no thread can be had for that, it is done before this returns.
std::future<std::error_code> start_sync(File file) {
    const auto sync = std::make_shared<std::packaged_task<std::error_code()>>([file = std::move(file)]() mutable {
        const std::error_code error(sync_to_disk(file.get()) ? 0 : errno, std::generic_category());
        file.reset();
        --unconfirmed_count;
        return error;
    });
    std::future<std::error_code> outcome = sync->get_future();
    ++unconfirmed_count;
    try {
        std::thread([sync] {
            name_this_thread("disk sync");
            (*sync)();
        }).detach();
    } catch (const std::exception&) {
        (*sync)();
    }
    return outcome;
}

}  // namespace

std::error_code sync_and_rename(File file, const Path& draft, const Path& path) {
    std::future<std::error_code> sync = start_sync(std::move(file));
    std::error_code error;
    if (unconfirmed_count <= most_unconfirmed && sync.wait_for(usual_sync_time) == std::future_status::timeout) {
        std::filesystem::rename(draft, path, error);
        // Windows does not rename a file that is open, so there the disk is waited for after all.
        if (!error) return error;
    }
    error = sync.get();
    if (!error) std::filesystem::rename(draft, path, error);
    return error;
}

}  // namespace groovelight
