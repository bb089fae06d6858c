#include "io/audio/callback_clock.hpp"
#include "io/audio/callback_meter.hpp"

#include <gmock/gmock.h>

#include <random>

namespace groovelight::testing {
namespace {

TEST(CallbackClock, FindsTheTrueScheduleBehindLateCallbacksAndAfterAStall) {
    CallbackClock clock;
    std::mt19937 random(1);
    std::exponential_distribution<double> lateness_s(1 / 0.0005);
    for (int n = 0; n < 2000; ++n) {
        const double audio_s = n * 0.002;
        const double due_s = audio_s * 1.0001 + (n < 1000 ? 50 : 53);
        const double found_s = clock.due_s(due_s + lateness_s(random), audio_s);
        if (n % 1000 < 50) continue;
        ASSERT_NEAR(found_s, due_s, 0.00015) << n;
    }
}

TEST(MessageClock, KeepsTheDriversSpacingHoweverLateMessagesAreRead) {
    MessageClock clock;
    std::mt19937 random(1);
    std::exponential_distribution<double> lateness_s(1 / 0.002);
    double sent_s = 700;
    double read_s = 0;
    for (int n = 0; n < 3000; ++n) {
        const double interval_s = n % 1000 == 0 ? 5 : 0.001 * (1 + n % 3);
        sent_s += interval_s;
        read_s = std::max(read_s, sent_s + lateness_s(random));
        const double stamp_s = clock.stamp_s(read_s, n == 0 ? 0 : interval_s * 1.0001);
        ASSERT_LE(stamp_s, read_s + 1e-9);
        if (n % 1000 < 50) continue;
        ASSERT_NEAR(stamp_s, sent_s, 0.0005) << n;
    }
}

TEST(CallbackMeter, GivesPercentilesWithinTwoPercent) {
    CallbackMeter meter;
    for (int us = 1; us <= 1000; ++us) meter.record(us * 1e-6, 0.002, us % 500 == 0);
    const CallbackStats stats = meter.read();
    EXPECT_NEAR(stats.p50_us, 500, 10);
    EXPECT_NEAR(stats.p99_us, 990, 20);
    EXPECT_NEAR(stats.max_us, 1000, 1e-6);
    EXPECT_EQ(stats.xruns, 2);
    EXPECT_EQ(stats.callbacks, 1000);
}

}  // namespace
}  // namespace groovelight::testing
