#include "support/fidelity.hpp"
#include "support/routine.hpp"
#include "support/take.hpp"

#include <gmock/gmock.h>

#include <fmt/format.h>

#include <random>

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

TEST(Hand, AnUnevenRoutineKeepsItsPitch) {
    const std::array<Fidelity, 3> limits{{{5, 60, 300, 2, 11}, {3.5, 35, 170, 1.5, 8}, {3.5, 50, 230, 2, 9}}};
    for (std::size_t kind = 0; kind < limits.size(); ++kind)
        for (const unsigned seed : {21U, 22U}) {
            SCOPED_TRACE(fmt::format("{}, seed {}", devices()[kind].name, seed));
            const Fidelity found = fidelity(devices()[kind], 15, seed);
            EXPECT_LE(found.lag_ms, limits[kind].lag_ms);
            EXPECT_LE(found.median_cents, limits[kind].median_cents);
            EXPECT_LE(found.worst_cents, limits[kind].worst_cents);
            EXPECT_LE(found.noise_percent, limits[kind].noise_percent);
            EXPECT_LE(found.overshoot_ms, limits[kind].overshoot_ms);
        }
}

TEST(Hand, ReportsThatComeUnevenlyCostNoPitchAtAnyCommonRate) {
    for (const double poll_s : {0.002, 0.004, 0.0075, 0.008, 0.0080008, 0.01, 0.01125}) {
        const Device timely{"timely", 1440, poll_s, 0};
        const Device uneven{"uneven", 1440, poll_s, 0.001, 0, poll_s >= 0.008 ? 0.1 : 0};
        EXPECT_LT(fidelity(uneven, 10, 1).median_cents, 1.15 * fidelity(timely, 10, 1).median_cents) << poll_s;
    }
}

TEST(Hand, AGridThatHasShiftedIsSoonFoundAgain) {
    const HandPath hand = routine(3, 4);
    const std::vector<Report> reports = reports_of(devices()[0], hand, 3, 1);
    const auto cents_after_a_pause_of = [&](double pause_s) {
        std::vector<Report> both = reports_of(devices()[0], baby(4, 3), 2, 2);
        for (const Report& report : reports) both.push_back({2 + pause_s + report.time_s, report.position_s});
        const std::vector<double> travel_s = follow(both, 5 + pause_s);
        return fidelity(hand, {travel_s.end() - 3000, travel_s.end()}).median_cents;
    };
    const double unshifted_cents = cents_after_a_pause_of(0.8);
    for (const double pause_s : {0.802, 0.804, 0.806, 30.004})
        EXPECT_LT(cents_after_a_pause_of(pause_s), 1.3 * unshifted_cents) << pause_s;
}

TEST(Hand, ADeviceWithAnOddRateOrNoneIsFollowedAllTheSame) {
    const HandPath hand = routine(10, 5);
    for (const double poll_s : {0.0031, 0.00804, 0.0081, 0.0086}) {
        EXPECT_LT(fidelity({"odd", 1440, poll_s, 0.0003}, 10, 5).median_cents, 70) << poll_s;
        std::mt19937 random(1);
        std::exponential_distribution<double> oversleep_s(1 / 0.0005);
        std::vector<Report> reports;
        for (double time_s = 0; time_s < 10;) {
            time_s += poll_s + oversleep_s(random);
            reports.push_back({time_s, degrees_to_travel_s(std::round(4 * travel_to_degrees(hand(time_s))) / 4)});
        }
        EXPECT_LT(fidelity(hand, follow(reports, 10)).median_cents, 70) << poll_s;
    }
}

TEST(Hand, ADragThatWandersIsFollowedWithoutWaiting) {
    const HandPath hand = [](double time_s) { return 0.8 * time_s + 0.01 * std::sin(5 * time_s); };
    for (const Device& device : {devices()[0], devices()[1], devices()[2]})
        EXPECT_LT(fidelity(hand, follow(reports_of(device, hand, 6, 1), 6)).median_cents, 15) << device.name;
}

TEST(Hand, ASensorWithUnevenStepsStillDragsSteadily) {
    const Device& wheel = devices()[3];
    const HandPath sensed = [&](double time_s) {
        const double steps = 0.1 * time_s / wheel.step_s();
        return wheel.step_s() * (steps + 0.08 * std::sin(pi * steps));
    };
    const std::vector<double> travel_s = follow(reports_of(wheel, sensed, 5, 1), 5);
    for (std::size_t ms = 2000; ms < 4900; ++ms) ASSERT_NEAR(1000 * (travel_s[ms] - travel_s[ms - 1]), 0.1, 0.02) << ms;
}

TEST(Hand, SmoothingTradesLagForPitch) {
    const Fidelity usual = fidelity(devices()[0], 10, 1);
    const Fidelity tight = fidelity(devices()[0], 10, 1, -2);
    const Fidelity smooth = fidelity(devices()[0], 10, 1, 8);
    EXPECT_NEAR(tight.lag_ms, usual.lag_ms - 2, 0.4);
    EXPECT_NEAR(smooth.lag_ms, usual.lag_ms + 8, 0.4);
    EXPECT_LT(smooth.median_cents, 0.6 * usual.median_cents);
}

TEST(Hand, SmoothingReachesBothDecksInMidScratch) {
    std::string script = "0 a.touch 1; 0 b.touch 1;";
    for (int ms = 1; ms < 1000; ++ms) {
        script += fmt::format("{0} a.hand {1}; {0} b.hand {1};", ms / 1000.0, 0.2 * ms);
        if (ms == 500) script += "0.5 hand.smoothing 5;";
    }
    const Take take = play(script + "1 end");
    for (std::size_t deck = 0; deck < deck_count; ++deck)
        EXPECT_NEAR(take.at(0.99, deck).position_s - take.at(0.49, deck).position_s, 0.5 - 0.005, 0.0002);
}

/// The slowest and the fastest that a playing record goes, once a hand that moves at `speed` has grabbed it.
std::pair<double, double> speeds_after_a_grab(const Device& device, double speed, double first_poll_s) {
    std::string script = running + fmt::format("0 a.hand.step {}; 0.1 a.touch 1;", 360.0 / device.steps_per_turn);
    const HandPath hand = [=](double time_s) { return speed * (time_s + first_poll_s); };
    for (const Report& report : reports_of(device, hand, 0.3, 1))
        script +=
            fmt::format("{:.6f} a.hand {};", 0.1 + first_poll_s + report.time_s, travel_to_degrees(report.position_s));
    const Take take = play(script + "0.5 end");
    std::pair<double, double> range{1, 1};
    for (int ms = 100; ms < 400; ++ms)
        range = {std::min(range.first, take.at(ms / 1000.0).speed), std::max(range.second, take.at(ms / 1000.0).speed)};
    return range;
}

TEST(Hand, GrabbingAPlayingRecordDoesNotLurch) {
    for (const Device& device : {devices()[0], devices()[1], devices()[2]})
        for (const double share : {0.2, 0.6, 1.0})
            for (const double speed : {0.0, 0.5, 1.0}) {
                const auto [slowest, fastest] = speeds_after_a_grab(device, speed, share * device.poll_s);
                EXPECT_GT(slowest, std::max(speed - 0.25, -1e-3)) << device.name << " at " << speed << ", " << share;
                EXPECT_LT(fastest, 1.2) << device.name << " at " << speed << ", " << share;
            }
}

TEST(Hand, AStrokeThatEndsAtRestDoesNotChirpBackwards) {
    const HandPath stroke = [](double time_s) {
        return 0.2 * smooth_rise(std::clamp((time_s - 0.1) / 0.12, 0.0, 1.0));
    };
    for (const Device& device : {devices()[0], devices()[1], devices()[2], devices()[3]}) {
        const std::vector<double> travel_s = follow(reports_of(device, stroke, 0.5, 1), 0.5);
        for (std::size_t ms = 1; ms < travel_s.size(); ++ms)
            ASSERT_GT(1000 * (travel_s[ms] - travel_s[ms - 1]), -0.2) << device.name << " at " << ms;
    }
}

TEST(Hand, AJumpIsMadeQuicklyAndNotOvershot) {
    const std::vector<double> travel_s = follow({{0.1, 0.005}, {0.4, 0.5}}, 0.8);
    EXPECT_LT(*std::max_element(travel_s.begin(), travel_s.end()), 0.501);
    EXPECT_NEAR(travel_s[550], 0.5, 0.005);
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
