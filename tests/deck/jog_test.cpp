#include "support/take.hpp"

#include <gmock/gmock.h>

#include <fmt/format.h>

namespace groovelight::testing {
namespace {

/// A DDJ-400's ticks on controller `number`, for a wheel whose speed is `speed(seconds since from_s)`.
std::string ticks(const char* number, double from_s, double seconds, const std::function<double(double)>& speed,
                  double* sent_s = nullptr) {
    std::string script;
    double travel_s = 0;
    int sent = 0;
    for (int ms = 1; ms <= seconds * 1000; ++ms) {
        travel_s += speed(ms / 1000.0) / 1000;
        const int moved = static_cast<int>(std::lround(travel_s * 400)) - sent;
        if (moved != 0) script += fmt::format("{:.3f} midi B0 {} {:02X};", from_s + ms / 1000.0, number, 64 + moved);
        sent += moved;
    }
    if (sent_s != nullptr) *sent_s = sent / 400.0;
    return script;
}

TEST(JogWheel, MovesTheRecordByExactlyItsTicks) {
    double sent_s = 0;
    const Take take = play("0 a.load tone; 0 midi 90 36 7F;" +
                           ticks(
                               "22", 0, 3, [](double t) { return 0.3 + 3 * std::sin(25 * t); }, &sent_s) +
                           "3.5 end");
    EXPECT_NEAR(take.at(3.5).position_s, sent_s, 1e-6);
}

TEST(JogWheel, ABackspinFollowsTheWheelAfterTheHandLiftsAndItsLastTicksAreNoNudge) {
    const auto dying = [](double t) { return -6 * (1 - t / 2); };
    const Take take = play(running + "0.1 midi 90 36 7F;" + ticks("22", 0.1, 0.2, [](double) { return -6; }) +
                           "0.3 midi 90 36 00;" + ticks("21", 0.3, 2, dying) + "3 end");
    EXPECT_NEAR(take.at(1.8).speed, dying(1.5), 0.15);  // a free record would have recovered by now
    for (int ms = 2450; ms < 3000; ++ms) ASSERT_NEAR(take.at(ms / 1000.0).speed, 1, 0.005) << ms;
}

TEST(JogWheel, ANudgeSettlesWithin150MillisecondsAtAnyBlockSize) {
    for (const std::size_t block_frames : {48U, 480U, 2400U}) {
        const Take take =
            play(running + ticks("21", 0.5, 0.5, [](double) { return 1; }) + "1.5 end", {.block_frames = block_frames});
        EXPECT_NEAR(take.at(0.9).speed, 1.1, 0.01);
        EXPECT_NEAR(take.at(1.15).speed, 1, 0.001);
    }
}

}  // namespace
}  // namespace groovelight::testing
