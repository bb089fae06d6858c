#include "support/gestures.hpp"
#include "support/take.hpp"

#include <gmock/gmock.h>

#include <fmt/format.h>

namespace groovelight::testing {
namespace {

TEST(Hand, IsFollowedTightlyAndCalmlyOnEveryTimelyDevice) {
    for (const Device& device : devices()) {
        if (device.delivery_s > 0 || device.late_share > 0) continue;
        for (const unsigned seed : {1U, 2U}) {
            const Tracking scratch = tracking(device, baby(4, 3), seed);
            EXPECT_LE(scratch.lag_ms, 5) << device.name;
            EXPECT_LE(scratch.shape_ms, 3) << device.name;
            EXPECT_LE(steadiness(device, 1.02, seed).flutter_percent, 1.5) << device.name;
            EXPECT_LE(steadiness(device, 0.26, seed).flutter_percent, 4) << device.name;
        }
    }
}

TEST(Hand, StaysSaneInAScribbleAndAtADeadStopOnEveryDevice) {
    for (const Device& device : devices()) {
        const Tracking scribble = tracking(device, baby(12, 2), 1);
        EXPECT_LE(scribble.lag_ms, 15) << device.name;
        EXPECT_LE(scribble.shape_ms, 53.0 / 4) << device.name;  // of a stroke
        const Steadiness stop = steadiness(device, 1, 1);
        EXPECT_LE(stop.overshoot_ms, 25) << device.name;
        EXPECT_LE(stop.stray_ms, 1000 * device.step_s()) << device.name;
    }
}

TEST(Hand, HundredsOfStrokesThatEndWhereTheyBeganLeaveNoDrift) {
    double seconds = 0;
    const HandPath path = strokes(200, 1, seconds);
    for (const Device& device : devices())
        EXPECT_NEAR(follow(reports_of(device, path, seconds + 0.1, 1), seconds + 1).back(), 0, 1e-6) << device.name;
}

TEST(Hand, AGestureIsTheSameAfterTenMinutesOfHardScratching) {
    const Device& mouse = devices()[0];
    const std::vector<Report> gesture = reports_of(mouse, baby(4, 3), 1, 7);
    const auto after = [&](double scratched_s) {
        std::vector<Report> reports = reports_of(mouse, baby(5, 6), scratched_s, 1);
        reports.push_back({scratched_s + 0.01, 0});
        for (const Report& report : gesture) reports.push_back({report.time_s + scratched_s + 1, report.position_s});
        const std::vector<double> travel_s = follow(reports, scratched_s + 2);
        return std::vector<double>(travel_s.end() - 1000, travel_s.end());
    };
    EXPECT_THAT(after(600), ::testing::Pointwise(::testing::DoubleNear(0.0005), after(2)));
}

TEST(Hand, TouchHoldAndPullNeverFirstGoesTheWrongWay) {
    std::string script = running + "1 a.touch 1;";
    for (int n = 1; n <= 30; ++n) script += fmt::format("{} a.hand {};", 1.5 + 0.008 * n, -0.05 * n * n);
    const Take take = play(script + "1.74 end");
    for (int ms = 1000; ms < 1500; ++ms) ASSERT_GT(take.at(ms / 1000.0).speed, -1e-3) << ms;
    for (int ms = 1500; ms < 1740; ++ms) ASSERT_LT(take.at(ms / 1000.0).speed, 1e-3) << ms;
    EXPECT_LT(take.at(1.74).position_s, take.at(1.5).position_s - 0.2);
}

}  // namespace
}  // namespace groovelight::testing
