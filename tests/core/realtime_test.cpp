#include "core/platform/realtime.hpp"

#include <gmock/gmock.h>

#include <mutex>
#include <thread>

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
