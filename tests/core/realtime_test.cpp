#include "core/platform/realtime.hpp"

#include <gmock/gmock.h>

#include <semaphore.h>
#include <unistd.h>

#include <functional>
#include <mutex>
#include <shared_mutex>
#include <thread>
#include <vector>

namespace groovelight::testing {
namespace {

#ifndef GROOVELIGHT_NO_TRAP
void on_audio_thread(const std::function<void()>& work) {
    const RealtimeScope realtime;
    work();
}

TEST(RealtimeTrapDeathTest, FiresOnAllocationFreeLockAndSleep) {
    GTEST_FLAG_SET(death_test_style, "threadsafe");
    static std::vector<int> kept(100);
    std::mutex mutex;
    EXPECT_DEATH(on_audio_thread([] { kept.resize(10'000); }), "malloc on the audio thread");
    EXPECT_DEATH(on_audio_thread([] { std::vector<int>().swap(kept); }), "free on the audio thread");
    EXPECT_DEATH(on_audio_thread([&] { mutex.lock(); }), "pthread_mutex_lock on the audio thread");
    EXPECT_DEATH(on_audio_thread([] { std::this_thread::sleep_for(std::chrono::milliseconds(1)); }),
                 "nanosleep on the audio thread");
}

TEST(RealtimeTrapDeathTest, FiresOnTheOtherWaysToWait) {
    GTEST_FLAG_SET(death_test_style, "threadsafe");
    std::shared_mutex mutex;
    sem_t semaphore{};
    sem_init(&semaphore, 0, 1);
    const timespec moment{.tv_sec = 0, .tv_nsec = 1000};
    EXPECT_DEATH(on_audio_thread([&] { mutex.lock_shared(); }), "pthread_rwlock_rdlock on the audio thread");
    EXPECT_DEATH(on_audio_thread([&] { mutex.lock(); }), "pthread_rwlock_wrlock on the audio thread");
    EXPECT_DEATH(on_audio_thread([&] { sem_wait(&semaphore); }), "sem_wait on the audio thread");
    EXPECT_DEATH(on_audio_thread([] { usleep(1); }), "usleep on the audio thread");
    EXPECT_DEATH(on_audio_thread([&] { clock_nanosleep(CLOCK_MONOTONIC, 0, &moment, nullptr); }),
                 "clock_nanosleep on the audio thread");
    sem_destroy(&semaphore);
}
#endif

TEST(RealtimeScope, FlushesDenormalsOnlyWhileItLasts) {
    const volatile float tiny = 1e-30F;
    volatile float inside = 1;
    {
        const RealtimeScope realtime;
        inside = tiny * 1e-10F;
    }
    EXPECT_EQ(inside + 0, 0);
    EXPECT_GT(tiny * 1e-10F, 0);
}

}  // namespace
}  // namespace groovelight::testing
