#include "core/platform/scheduling.hpp"
#include "io/controllers/controllers.hpp"
#include "io/priority/realtime_priority.hpp"
#include "stage/pretended_rtkit.hpp"
#include "support/pretended_midi.hpp"

#include <gtest/gtest.h>

#include <linux/capability.h>
#include <sys/resource.h>
#include <sys/syscall.h>
#include <unistd.h>

#include <csignal>

namespace groovelight::testing {
namespace {

int priority_of(KernelThreadId thread) {
    sched_param parameters{};
    sched_getparam(thread, &parameters);
    return parameters.sched_priority;
}

/// These tests lower limits that a process cannot raise again. CTest gives each a process of its own.
class Priority : public ::testing::Test, protected Sandbox {
protected:
    /// Runs `work` on a thread that the kernel will not raise. Capabilities belong to each thread.
    static void as_ordinary_user(const std::function<void()>& work) {
        const rlimit none{0, 0};
        ASSERT_EQ(setrlimit(RLIMIT_RTPRIO, &none), 0);
        std::jthread([&] {
            __user_cap_header_struct header{.version = _LINUX_CAPABILITY_VERSION_3, .pid = 0};
            std::array<__user_cap_data_struct, _LINUX_CAPABILITY_U32S_3> no_capabilities{};
            ASSERT_EQ(syscall(SYS_capset, &header, no_capabilities.data()), 0);
            work();
        }).join();
    }

    static bool kernel_allows_priority() {
        bool allowed = false;
        std::jthread([&] { allowed = take_realtime_priority(gettid(), 1); }).join();
        return allowed;
    }

    /// Keeps a real-time thread busy for longer than the kernel would let it be. Returns whether it was made ordinary.
    static bool loses_priority_when_overloaded(const std::function<void()>& prepare) {
        bool lost_it = false;
        std::jthread([&] {
            ASSERT_TRUE(ask_for_realtime_priority(this_thread_handle()));
            prepare();
            EXPECT_TRUE(has_realtime_priority(gettid()));
            const double end_s = wall_clock_s() + 1.5 * PretendedRtkit::longest_run_us / 1e6;
            const double give_up_s = end_s + 5;
            while (wall_clock_s() < (lost_it ? end_s : give_up_s)) lost_it = !has_realtime_priority(gettid());
        }).join();
        return lost_it;
    }
};

TEST_F(Priority, RtkitIsAskedOnItsOwnTermsWhenTheKernelRefuses) {
    const SystemBus bus;
    const PretendedRtkit rtkit;
    as_ordinary_user([&] {
        EXPECT_TRUE(ask_for_realtime_priority(this_thread_handle()));
        EXPECT_EQ(rtkit.granted().thread, gettid());
        EXPECT_EQ(rtkit.granted().priority, PretendedRtkit::highest_priority);
        EXPECT_TRUE(ask_for_realtime_priority(this_thread_handle(), Urgency::input));
        EXPECT_EQ(rtkit.granted().priority, 1);
    });
    rlimit limit{};
    getrlimit(RLIMIT_RTTIME, &limit);
    EXPECT_LE(limit.rlim_cur, limit.rlim_max / 2);
}

TEST_F(Priority, IsRefusedInTimeWithNoBusWithNoRtkitAndWithABusThatHangs) {
    const auto expect_refusal = [] {
        const double start_s = wall_clock_s();
        EXPECT_FALSE(ask_for_realtime_priority(this_thread_handle()));
        EXPECT_LT(wall_clock_s() - start_s, 3);
    };
    as_ordinary_user(expect_refusal);
    SystemBus bus;
    as_ordinary_user(expect_refusal);
    bus.process().signal(SIGSTOP);
    as_ordinary_user(expect_refusal);
    bus.process().signal(SIGKILL);
}

TEST_F(Priority, AnOverloadedThreadLosesItAndTheProgramGoesOn) {
    if (!kernel_allows_priority()) GTEST_SKIP() << "This user may not have real-time priority.";
    limit_realtime_run(PretendedRtkit::longest_run_us);
    EXPECT_TRUE(loses_priority_when_overloaded([] {}));
    EXPECT_TRUE(loses_priority_when_overloaded([] {
        sigset_t all{};
        sigfillset(&all);
        pthread_sigmask(SIG_BLOCK, &all, nullptr);
    }));
    // PipeWire's library does this.
    EXPECT_TRUE(loses_priority_when_overloaded([] {
        rlimit limit{};
        getrlimit(RLIMIT_RTTIME, &limit);
        limit.rlim_cur = limit.rlim_max;
        setrlimit(RLIMIT_RTTIME, &limit);
        eventually([&] { return getrlimit(RLIMIT_RTTIME, &limit) == 0 && limit.rlim_cur < limit.rlim_max; });
    }));
}

TEST_F(Priority, MidiIsReadAndTranslatedAboveOrdinaryThreadsAndBelowTheAudio) {
    if (!kernel_allows_priority()) GTEST_SKIP() << "This user may not have real-time priority.";
    const auto idle = [](const std::stop_token& stop) { eventually([&] { return stop.stop_requested(); }); };
    std::jthread audio(idle);
    std::jthread driver(idle);
    ASSERT_TRUE(ask_for_realtime_priority(audio.native_handle()));
    auto system = std::make_unique<PretendedMidi>("alsa");
    PretendedMidi::Device& input = system->device("");
    input.driver_thread = driver.native_handle();
    std::atomic<int> translating_priority = -1;
    const Controllers controllers(
        {}, std::move(system), [&](const Action&) { translating_priority = priority_of(gettid()); },
        [] { return Snapshot{}; }, [](Severity, const std::string&) {});

    EXPECT_TRUE(eventually([&] { return priority_of(kernel_id_of(driver.native_handle())) == 1; }));
    input.play({0x90, 0x36, 0x7F});
    EXPECT_TRUE(eventually([&] { return translating_priority == 1; }));
    EXPECT_GT(priority_of(kernel_id_of(audio.native_handle())), 1);
}

}  // namespace
}  // namespace groovelight::testing
