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

/// A stroke from 0.3 s on, in which the touch sensor lets go for a tenth of a second. The wheel is then silent for
/// 7 ms, and reports as its side.
Take with_a_dropout(const std::string& start, const std::function<double(double)>& speed, int dropout_ms) {
    std::string script = start + "0 a.seek 10; 0.1 midi 90 36 7F;";
    double travel_s = 0;
    long counted = 0;
    for (int ms = 1; ms <= 500; ++ms) {
        const int since_ms = ms - dropout_ms;
        const double time_s = 0.3 + ms / 1000.0;
        if (since_ms == 0 || since_ms == 100)
            script += fmt::format("{:.3f} midi 90 36 {};", time_s, since_ms == 0 ? "00" : "7F");
        travel_s += speed(ms / 1000.0) / 1000;
        const long moved = std::lround(travel_s * 400) - counted;
        counted += moved;
        if (moved != 0 && (since_ms < 0 || since_ms >= 7))
            script +=
                fmt::format("{:.3f} midi B0 {} {:02X};", time_s, since_ms >= 0 && since_ms < 100 ? 21 : 22, 64 + moved);
    }
    return play(script + "1.5 end");
}

TEST(JogWheel, ATouchThatDropsOutInMidStrokeNeitherStopsTheRecordNorLosesItsPlace) {
    struct Case {
        std::string start;
        double top_speed;
    };
    const std::string stopped = "0 a.load tone;";
    for (const Case& each :
         {Case{stopped, 2.5}, {stopped, -2.5}, {stopped, 0.6}, {running, 3}, {running, -2.5}, {running, -0.6}})
        for (const int dropout_ms : {110, 150, 190}) {
            SCOPED_TRACE(fmt::format("{} {}x, {} ms", each.start, each.top_speed, dropout_ms));
            const auto speed = [&](double time_s) { return each.top_speed * std::sin(2 * pi * time_s); };
            const Take take = with_a_dropout(each.start, speed, dropout_ms);
            for (int ms = dropout_ms; ms < dropout_ms + 130; ++ms)
                ASSERT_NEAR(take.at(0.303 + ms / 1000.0).speed / speed(ms / 1000.0), 1, 0.25) << ms;
            EXPECT_NEAR(take.at(1.5).position_s - take.at(0.3).position_s, each.top_speed / pi, 0.006);
        }
}

TEST(JogWheel, AWheelThatTurnsBackWhileItsTouchHasDroppedOutTakesTheRecordAgain) {
    const auto speed = [](double time_s) { return 3 * std::sin(4 * pi * time_s); };
    const Take take = with_a_dropout(running, speed, 230);
    EXPECT_NEAR(take.at(0.303 + 0.3).speed, speed(0.3), 0.3);
}

// It takes six or seven ticks to tell that the wheel is coasting.
TEST(JogWheel, ADropFromASlowPullDoesNotWaitForTheWheelToStop) {
    const auto run_up_s = [](const std::string& script) {
        return play(running + script + "1 end").time_until_s(0.4, [](double speed) { return speed > 0.98; });
    };
    const std::string pull = ticks("22", 0.1, 0.3, [](double t) { return std::max(3 - 35 * t, -0.5); });
    const std::string coast = ticks("21", 0.4, 0.1, [](double t) { return -0.5 + 5 * t; });
    EXPECT_LT(run_up_s("0.1 midi 90 36 7F;" + pull + "0.4 midi 90 36 00;" + coast),
              run_up_s("0.1 a.speed -0.5; 0.4 a.speed off;") + 0.035);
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
