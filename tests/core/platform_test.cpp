#include "core/base/units.hpp"
#include "core/platform/available_memory.hpp"
#include "core/platform/c_file.hpp"
#include "core/platform/folder_lock.hpp"
#include "core/platform/local_time.hpp"
#include "core/platform/memory_pages.hpp"
#include "core/platform/signals.hpp"
#include "core/platform/threads.hpp"
#include "core/platform/user_folders.hpp"
#include "support/sandbox.hpp"

#include <gmock/gmock.h>

#include <sys/resource.h>
#include <unistd.h>

#include <algorithm>
#include <csignal>
#include <span>

namespace groovelight::testing {
namespace {

TEST(Platform, LocalTimeFollowsTheTimeZone) {
    {
        const Variable zone("TZ", "EAST-9");
        tzset();
        const std::tm time = local_time(std::time_t{20} * 3600);
        EXPECT_EQ(time.tm_mday, 2);
        EXPECT_EQ(time.tm_hour, 5);
    }
    tzset();
}

TEST(Platform, UserFoldersFollowXdgOrElseLieInTheHomeFolder) {
    const Variable home("HOME", "/home/dj");
    const Variable config("XDG_CONFIG_HOME", "/settings");
    const Variable cache("XDG_CACHE_HOME", "");
    const Variable data("XDG_DATA_HOME", std::nullopt);
    EXPECT_EQ(user_folder(UserFolder::config), "/settings/groovelight");
    EXPECT_EQ(user_folder(UserFolder::cache), "/home/dj/.cache/groovelight");
    EXPECT_EQ(user_folder(UserFolder::data), "/home/dj/.local/share/groovelight");
}

TEST(Platform, AFolderLockWaitsForItsHolderButNotForEver) {
    const Sandbox sandbox;
    const FolderLock held("cues");
    const double start_s = wall_clock_s();
    const FolderLock second("cues");
    EXPECT_GE(wall_clock_s() - start_s, 2);
}

TEST(Platform, SeeksBeyondFourGigabytes) {
    const Sandbox sandbox;
    constexpr std::int64_t far_bytes = 5'000'000'000;
    const File file = open_to_write("empty");
    EXPECT_EQ(seek_in_file(file.get(), far_bytes, SEEK_SET), far_bytes);
    EXPECT_EQ(seek_in_file(file.get(), -1, SEEK_SET), -1);
}

TEST(Platform, AHugePageIsAlignedAndCanBeWrittenToItsEnd) {
    constexpr std::size_t bytes = std::size_t{1} << 21;
    void* const page = allocate_huge_page(bytes);
    EXPECT_EQ(reinterpret_cast<std::uintptr_t>(page) % bytes, 0);
    std::ranges::fill(std::span(static_cast<char*>(page), bytes), 1);
    free_huge_page(page, bytes);
}

TEST(Platform, AvailableMemoryIsPartOfAllThereIs) {
    const std::int64_t total_kilobytes = sysconf(_SC_PHYS_PAGES) * sysconf(_SC_PAGESIZE) / 1024;
    EXPECT_THAT(available_memory_kilobytes(),
                ::testing::Optional(::testing::AllOf(::testing::Gt(10'000), ::testing::Lt(total_kilobytes))));
}

TEST(Platform, AWriteToABrokenPipeCanBeMadeToFailQuietly) {
    const auto handler_before = std::signal(SIGPIPE, SIG_DFL);
    std::array<int, 2> ends{};
    ASSERT_EQ(pipe(ends.data()), 0);
    close(ends[0]);
    ignore_broken_pipes();
    EXPECT_EQ(write(ends[1], "x", 1), -1);
    close(ends[1]);
    static_cast<void>(std::signal(SIGPIPE, handler_before));
}

TEST(Platform, AThreadIsNamedAndSlowedWithoutTheOthers) {
    const int niceness_before = getpriority(PRIO_PROCESS, 0);
    std::thread([] {
        name_this_thread("a name that is too long");
        EXPECT_EQ(read_text_file("/proc/thread-self/comm"), "a name that is \n");
        name_thread(this_thread_handle(), "by handle");
        EXPECT_EQ(read_text_file("/proc/thread-self/comm"), "by handle\n");
        lower_priority_of_this_thread();
        EXPECT_EQ(getpriority(PRIO_PROCESS, 0), 19);
    }).join();
    EXPECT_NE(read_text_file("/proc/thread-self/comm"), "by handle\n");
    EXPECT_EQ(getpriority(PRIO_PROCESS, 0), niceness_before);
}

}  // namespace
}  // namespace groovelight::testing
