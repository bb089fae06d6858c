#include <gtest/gtest.h>

#if defined(__linux__) && !defined(GROOVELIGHT_NO_TRAP)
#include <pthread.h>

#include <atomic>
#include <chrono>
#include <mutex>
#include <thread>

namespace groovelight::testing {
namespace {

struct HeldLock {
    std::mutex mutex;
    std::atomic<bool> wanted = false;
};

/// Waits for a lock as JACK's threads do, which are cancelled wherever they stand when their client closes.
void* wait_cancellably_for(void* held_lock) {
    HeldLock& lock = *static_cast<HeldLock*>(held_lock);
    pthread_mutex_t* const mutex = lock.mutex.native_handle();
    lock.wanted = true;
    // NOLINTNEXTLINE(cert-pos47-c, concurrency-thread-canceltype-asynchronous): This is what JACK does.
    pthread_setcanceltype(PTHREAD_CANCEL_ASYNCHRONOUS, nullptr);
    pthread_mutex_lock(mutex);
    return nullptr;
}

TEST(RealtimeTrap, LetsALibraryCancelAThreadThatWaitsForALock) {
    HeldLock lock;
    const std::lock_guard held(lock.mutex);
    pthread_t thread{};
    ASSERT_EQ(pthread_create(&thread, nullptr, wait_cancellably_for, &lock), 0);
    while (!lock.wanted) std::this_thread::yield();
    std::this_thread::sleep_for(std::chrono::milliseconds(50));

    pthread_cancel(thread);
    void* outcome = nullptr;
    pthread_join(thread, &outcome);
    EXPECT_EQ(outcome, PTHREAD_CANCELED);  // NOLINT(performance-no-int-to-ptr): That is how POSIX spells it.
}

}  // namespace
}  // namespace groovelight::testing
#endif
