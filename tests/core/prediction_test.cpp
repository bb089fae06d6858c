#include "core/state/prediction.hpp"
#include "support/projector_error.hpp"
#include "support/routine.hpp"
#include "support/vinyl.hpp"

#include <gmock/gmock.h>

namespace groovelight::testing {
namespace {

TEST(Prediction, KeepsAMarkWithinHalfADegreeAndStillInSteadyPlayAt33And45) {
    for (const double speed : {1.0, 1.35, -1.0}) {
        const Glue steady = glue(moved_by_timecode(playing_with_wow(speed), 3), 50);
        EXPECT_LT(steady.predicted.worst_degrees, 0.5) << speed;
        EXPECT_LT(steady.predicted.tremble_degrees, 0.05) << speed;
        EXPECT_GT(steady.unpredicted.worst_degrees, 9) << speed;
    }
}

TEST(Prediction, IsExactOnTheMotorAndFromTheMomentThatACueStartsIt) {
    EXPECT_LT(glue({running + "0 a.pitch 6; 3 end", {}, 1}, 150).predicted.worst_degrees, 0.001);
    EXPECT_LT(glue({"0 a.load tone; 1 a.cue 1; 2 end", {}, 1.01}, 50).predicted.worst_degrees, 0.001);
}

TEST(Prediction, FollowsAStartABrakeAndABackspinToTheirEnds) {
    for (const std::string change : {"1 a.play 1", "0 a.spin 1; 0 a.play 1; 1 a.play 0",
                                     "0 a.spin 1; 0 a.play 1; 0.8 a.speed -6; 1 a.speed off"}) {
        const Glue changing = glue({"0 a.load tone;" + change + "; 3 end", {}, 1.01}, 50);
        EXPECT_LT(changing.predicted.worst_degrees, 0.3) << change;
    }
}

TEST(Prediction, BeatsAStraightLineOnUnevenScratchingAndFliesLessFarPastItsReversals) {
    constexpr double seconds = 15;
    for (const unsigned seed : {11U, 12U}) {
        const HandPath hand = routine(seconds, seed);
        for (const Movement& movement :
             {moved_by(devices()[0], hand, seconds, seed), moved_by(devices()[2], hand, seconds, seed),
              moved_by_timecode(handled(hand, seconds), seconds)})
            for (const std::size_t delay_ms : {30U, 50U}) {
                const auto [predicted, line, unpredicted] = glue(movement, delay_ms);
                EXPECT_LT(predicted.rms_degrees, 0.65 * line.rms_degrees) << seed << ", " << delay_ms;
                EXPECT_LT(predicted.overshoot_degrees, 0.6 * line.overshoot_degrees) << seed << ", " << delay_ms;
                EXPECT_LT(predicted.worst_overshoot_degrees, 26) << seed << ", " << delay_ms;
            }
    }
}

TEST(Prediction, DoesNotTrembleUnderAHandThatDragsOrRests) {
    for (const Device& device : {devices()[0], devices()[1], devices()[2]})
        for (const double speed : {0.0, 0.26, 0.97})
            EXPECT_LT(glue(moved_by(device, drag(speed), 3, 1), 50).predicted.tremble_degrees, 0.05) << device.name;
}

TEST(Prediction, KnowsWhereEveryPlayedTechniqueIsGoing) {
    for (const std::string technique : {"baby", "stab", "chirp", "tear", "flare"}) {
        const Glue played =
            glue({"0 a.load tone; 0 scratch.repeats 3; 0.1 a.scratch " + technique + "; 3 end", {}, 0.11}, 50);
        EXPECT_LT(played.predicted.worst_degrees, 0.5) << technique;
        EXPECT_GT(played.unpredicted.worst_degrees, 10) << technique;
    }
}

TEST(Prediction, KnowsWhereALoopedGestureIsGoingFromLapToLap) {
    // The hand ends further on than it began, so the needle jumps back at each lap.
    const HandPath hand = [](double time_s) { return baby(2, 2)(std::min(time_s, 0.75)); };
    Movement looped = moved_by(devices()[1], hand, 1, 1);
    looped.script.replace(looped.script.rfind("1 end"), std::string::npos, "1 a.touch 0; 1 a.gesture loop; 4 end");
    looped.script = "0 a.gesture capture;" + looped.script;
    looped.from_s = 1.1;
    looped.studio.predict_s = 0.05;
    const Take take = play(looped.script, looped.studio);
    int misses = 0;
    for (std::size_t ms = 1100; ms < 3900; ++ms)
        if (travel_to_degrees(std::abs(take.predicted_s[ms] - take.trace[ms + 50].decks[0].position_s)) > 0.5) ++misses;
    EXPECT_LE(misses, 2 * 3);  // each of two jumps is foreseen to within 3 ms
    EXPECT_LT(take.at(2.05).position_s, take.at(1.95).position_s - 0.25);
}

TEST(Prediction, IsAsGoodAtEverySampleRate) {
    const auto error_at = [](double rate_hz) {
        Movement movement = moved_by(devices()[2], routine(5, 3), 5, 3);
        movement.studio = {.sample_rate_hz = rate_hz, .block_frames = static_cast<std::size_t>(rate_hz / 1000)};
        return glue(movement, 50).predicted.rms_degrees;
    };
    const double usual_degrees = error_at(48'000);
    for (const double rate_hz : {24'000, 192'000}) EXPECT_NEAR(error_at(rate_hz), usual_degrees, 0.1 * usual_degrees);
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
