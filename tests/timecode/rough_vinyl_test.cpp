#include "support/vinyl.hpp"

#include <gtest/gtest.h>

#include <cmath>
#include <span>
#include <utility>

namespace groovelight::testing {
namespace {

SignalPath seeded(SignalPath path, unsigned seed) {
    path.seed = seed;
    return path;
}

/// 1 if the channels are in step, and 0 if they are a quarter cycle apart.
double likeness_of_channels(const SignalPath& path, double speed) {
    const Sound sound = Spin{playing(speed), 0.5, path}.sound();
    double left = 0;
    double right = 0;
    double product = 0;
    for (const StereoFrame frame : std::span(sound).last(sound.size() / 2)) {
        left += frame.left * frame.left;
        right += frame.right * frame.right;
        product += frame.left * frame.right;
    }
    return product / std::sqrt(left * right);
}

TEST(TimecodeGenerator, ABassCutFlattensTheTraceOfASlowRecordMostInOneDirection) {
    const SignalPath path{.crosstalk_db = -14, .left_bass_cut_hz = 300};
    EXPECT_LT(likeness_of_channels(path, -3), 0.35);
    EXPECT_GT(likeness_of_channels(path, 0.1), 0.97);
    EXPECT_LT(std::abs(likeness_of_channels(path, -0.1)), 0.75);
}

TEST(TimecodeGenerator, PhaseShiftersSlideTheCodeAgainstTheToneWithoutChangingItsLevel) {
    const auto speeding_up = [](double time_s) { return 100 + 0.25 * time_s + time_s * time_s; };
    const auto level_and_slide = [&](int shifters) {
        const Spin spin{speeding_up, 1, {.phase_shifters = shifters}};
        return std::pair{level_db(spin.sound()), decode(spin, 0.05).wander_ms};
    };
    const auto [plain_db, plain_ms] = level_and_slide(0);
    const auto [shifted_db, shifted_ms] = level_and_slide(7);
    EXPECT_NEAR(shifted_db, plain_db, 0.1);
    EXPECT_LT(plain_ms, 0.2);
    EXPECT_GT(shifted_ms, 0.7);
}

TEST(RoughVinyl, AHandThatLeavesAStopGentlyIsFollowedBothWays) {
    for (const double acceleration_per_s : {1.0, -1.0, 2.0, -2.0, 6.0, -6.0}) {
        SCOPED_TRACE(acceleration_per_s);
        const auto until = [&](double speed) {
            const double seconds = 1.15 + speed / std::abs(acceleration_per_s);
            return decode({handled(leaving_a_stop(acceleration_per_s), 9), seconds, lopsided_vinyl}, 1.1);
        };
        // The phase shifters alone delay a slow tone by about 10 ms.
        EXPECT_NEAR(until(0.3).last.speed, std::copysign(0.3, acceleration_per_s), 0.06);
        const Reading reading = until(0.6);
        EXPECT_LT(reading.wander_ms, 12);
        // They also put the place a little over 5 ms out until the code has been read in the new direction.
        EXPECT_LT(reading.wrong_percent, 10);
        EXPECT_FALSE(is_off(reading.last.position_s));
    }
}

TEST(RoughVinyl, ScratchingKeepsItsPlaceAndItsSpeed) {
    unsigned seed = 0;
    for (const auto& [stroke_s, peak_speed] : {std::pair{0.6, 1.0}, {0.25, 2.5}, {0.12, 4.0}})
        for (const std::size_t format : {0U, 3U}) {
            ++seed;
            const HandPath gesture = strokes_and_stops(3, stroke_s, peak_speed, seed);
            const Reading reading = decode({handled(gesture, 3), 4, seeded(lopsided_vinyl, seed), format}, 1.1);
            EXPECT_GE(reading.right_percent, 94) << seed;
            EXPECT_LE(reading.wrong_percent, 1) << seed;
            EXPECT_LE(reading.misread_percent, 1) << seed;
        }
}

TEST(RoughVinyl, IsRecognisedInTheMiddleOfAScratchWithItsChannelsCrossed) {
    const HandPath gesture = strokes_and_stops(3, 0.25, 2.5, 7);
    const Spin spin{[&](double time_s) { return 100 + gesture(time_s + 0.1); }, 2.5, lopsided_vinyl, 0, 44'100};
    const auto crossed = [](StereoFrame frame) { return StereoFrame{frame.right, frame.left}; };
    const Reading reading = decode(spin, 0.3, crossed, true);
    EXPECT_GE(reading.right_percent, 94);
    EXPECT_LE(reading.misread_percent, 1);
}

TEST(RoughVinyl, ASlowLoudDragIsNotTakenForAMonoInput) {
    SignalPath loud = lopsided_vinyl;
    loud.level = 0.7;
    const Reading reading = decode({handled(drag(0.12), 9), 2, loud}, 1.3);
    EXPECT_NE(reading.last.fault, TimecodeFault::mono);
    EXPECT_GE(reading.right_percent, 94);
}

TEST(RoughVinyl, ASlowDragOnAWornRecordIsFollowed) {
    unsigned seed = 0;
    for (const double speed : {0.05, -0.05, 0.08, -0.08}) {
        const Reading reading = decode({handled(drag(speed), 9), 3, seeded(worn_vinyl, ++seed)}, 1.1);
        EXPECT_GE(reading.right_percent, 90) << speed;
        EXPECT_EQ(reading.wrong_percent, 0) << speed;
    }
}

TEST(RoughVinyl, ADragTooSlowToFollowGivesNoPlaceRatherThanAWrongOneUntilItPlaysAgain) {
    unsigned seed = 0;
    for (const SignalPath& path : {worn_vinyl, lopsided_vinyl})
        for (const double speed : {0.02, -0.02, 0.035, -0.035}) {
            const Spin spin{handled(drag(speed), 3), 4.25, seeded(path, ++seed)};
            const Reading reading = decode(spin, 1.1);
            EXPECT_LE(reading.wrong_percent, 5) << seed;
            EXPECT_NEAR(reading.last.position_s, spin.position_s(spin.seconds), 0.002) << seed;
        }
}

TEST(RoughVinyl, ARecordHeldStillOrRockedKeepsItsPlace) {
    for (const SignalPath& path :
         {worn_vinyl, lopsided_vinyl, SignalPath{.noise_db = -15}, SignalPath{.noise_db = -50, .hum_db = -10},
          SignalPath{.noise_db = -50, .rumble_db = 0}}) {
        const Reading reading = decode({handled(drag(0), 9), 5, path}, 1.3);
        EXPECT_EQ(reading.right_percent, 100);
        EXPECT_LT(reading.wander_ms, 3);
    }
    for (const HandPath& gesture : {baby(2, 0.05), baby(8, 0.2)})
        EXPECT_EQ(decode({handled(gesture, 9), 4}, 1.1).right_percent, 100);
}

TEST(RoughVinyl, ANeedleLiftedAtRestAndSetDownAtSpeedDoesNotGiveItsOldPlace) {
    const HandPath held = handled(drag(0), 9);
    for (unsigned seed = 0; seed < 12; ++seed) {
        const auto moved = [&](double time_s) {
            return time_s < 1.15 ? held(time_s) : time_s < 1.2 ? off : 200 + 1.2377 * seed + time_s;
        };
        // It takes 3 ms to hear that there is a tone.
        const Reading reading = decode({moved, 1.3, seeded(good_vinyl, seed)}, 1.204);
        EXPECT_EQ(reading.wrong_percent, 0) << seed;
        EXPECT_GT(reading.right_percent, 40) << seed;
    }
}

TEST(RoughVinyl, ASmallSkipIsMendedSoonerThanTheCodeCouldBeReadAfresh) {
    for (const double skip_s : {0.0063, -0.0071}) {
        const auto skipping = [=](double time_s) { return 100 + time_s + (time_s > 0.5 ? skip_s : 0); };
        EXPECT_EQ(decode({skipping, 0.6}, 0.535).right_percent, 100) << skip_s;
    }
}

TEST(RoughVinyl, ABackspinNearTheSampleRatesLimitIsCaught) {
    for (const double speed : {-8.0, -14.0, -20.0})
        EXPECT_LT(decode({playing(speed), 0.2}, 0.05).speed_error, 0.01) << speed;
}

}  // namespace
}  // namespace groovelight::testing
