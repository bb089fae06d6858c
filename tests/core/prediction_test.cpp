#include "core/prediction.hpp"
#include "support/projector_error.hpp"
#include "support/take.hpp"

#include <gmock/gmock.h>

namespace groovelight::testing {
namespace {

constexpr double timecode_noise_s = 5e-6;

TEST(Prediction, KeepsAMarkWithinHalfADegreeInSteadyPlayAt33And45) {
    for (const double speed : {1.0, 1.35, -1.0}) {
        const HandPath with_wow = [=](double t) {
            return speed * (t + 0.002 * turn_s / (2 * pi) * std::sin(speed * t * normal_rad_per_s));
        };
        EXPECT_LT(glue_error(with_wow, 0.05, timecode_noise_s, true).worst_degrees, 0.5);
        EXPECT_GT(glue_error(with_wow, 0.05, timecode_noise_s, false).worst_degrees, 9);
    }
}

TEST(Prediction, FollowsAScratchWithoutOvershootingItsReversals) {
    for (const double hz : {2, 4, 6}) {
        const GlueError predicted = glue_error(baby(hz, 3), 0.05, timecode_noise_s, true);
        EXPECT_LT(predicted.rms_degrees, glue_error(baby(hz, 3), 0.05, timecode_noise_s, false).rms_degrees / 5) << hz;
        EXPECT_LT(predicted.overshoot_degrees, 1) << hz;
    }
}

TEST(Prediction, FallsShortOfUnevenStrokesRatherThanFlyingPastThem) {
    double seconds = 0;
    const HandPath path = strokes(50, 1, seconds);
    const GlueError predicted = glue_error(path, 0.05, timecode_noise_s, true);
    EXPECT_LT(predicted.rms_degrees, 0.8 * glue_error(path, 0.05, timecode_noise_s, false).rms_degrees);
    EXPECT_LT(predicted.overshoot_degrees, 3);
}

TEST(Prediction, LooksThePastUpWhateverTheBlockSize) {
    for (const std::size_t block_frames : {32U, 100U, 4096U}) {
        const Take take = play("0 a.load tone; 0 a.speed 1; 0.98 a.speed -2; 1 end", {.block_frames = block_frames});
        EXPECT_NEAR(pose_at(take.last, 0, -0.01).position_s, 0.96, 1e-6);
        EXPECT_NEAR(pose_at(take.last, 0, -0.1).position_s, 0.9, 1e-6);
    }
}

}  // namespace
}  // namespace groovelight::testing
