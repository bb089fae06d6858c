#include "support/mix.hpp"
#include "support/vinyl.hpp"

#include <gmock/gmock.h>

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <string>

namespace groovelight::testing {
namespace {

Mix slipping() { return Mix().playing('a').at(0, "a.slip 1; a.cue.1 20.1; a.cue.2 0.3"); }

/// Takes deck a away from its tune between those times, in one of the ways that a DJ can.
void handle_at_random(Mix& mix, Dice& dice, double from_s, double to_s) {
    const std::string way = dice.one_of({"hand", "hand", "jog.touch", "reverse", "wind", "glide", "speed"});
    if (way == "hand") mix.rub('a', from_s, to_s);
    else if (way == "glide" || way == "speed") mix.at(from_s, "a." + way + " -2").at(to_s, "a." + way + " off");
    else mix.at(from_s, "a." + way + " 1").at(to_s, "a." + way + " 0");
}

std::string random_jump(Dice& dice) {
    return dice.one_of({"a.cue.jump 1", "a.cue.jump 2", "a.restart", "a.onset.next", "a.onset.previous",
                        fmt::format("a.seek {:.3f}", dice.between(0, 70))});
}

TEST(Slip, ReturnsToTheTuneWhateverWasDoneMeanwhile) {
    for (unsigned seed = 0; seed < 60; ++seed) {
        Dice dice(seed);
        Mix mix = slipping().at(0, dice.heads() ? "quantise 1" : "quantise 0");
        if (dice.heads()) handle_at_random(mix, dice, 0.5, 2.5);
        else mix.at(0.5, "a.loop.beats 0.5; a.reverse 1").at(2.5, "a.reverse 0");
        for (int n = 0; n < 4; ++n) {
            mix.at(dice.between(0.55, 2.4), random_jump(dice));
            mix.at(dice.between(0.55, 2.4),
                   dice.one_of({"a.loop.beats 1", "a.loop.in", "a.loop.out", "a.loop.halve", "a.loop.active 0",
                                "a.loop.active 1", "a.saved_loop.press 1", "a.nudge 50"}));
        }
        mix.at(dice.between(2, 2.8), "a.loop.active 0").at(2.9, "a.loop.active 0");
        EXPECT_NEAR(mix.played(3.2).at(3.2).position_s, 3.2, 0.002) << mix.script(3.2);
    }
}

TEST(Slip, InsideALoopReturnsToWhereTheLoopWouldHaveBeenAndThenToTheTune) {
    for (unsigned seed = 0; seed < 40; ++seed) {
        Dice dice(seed);
        const Mix plain = Mix(slipping())
                              .at(0, dice.heads() ? "a.slip 0" : "a.slip 1")
                              .at(0.5, "a.loop.beats " + dice.one_of({"0.25", "1.5", "2", "8"}))
                              .at(0.8, "a.slip 1")
                              .at(2.5, "a.loop.active 0");
        Mix mix = plain;
        handle_at_random(mix, dice, dice.between(0.9, 1.2), dice.between(1.6, 2));
        if (dice.heads()) mix.at(dice.between(1.25, 1.55), random_jump(dice));
        const Take expected = plain.played(2.7);
        const Take take = mix.played(2.7);
        for (const double time_s : {2.22, 2.47, 2.7})
            EXPECT_NEAR(take.at(time_s).position_s, expected.at(time_s).position_s, 0.002) << mix.script(2.7);
    }
}

TEST(Slip, ACueThatLeavesALoopIsHeardAndTheTuneIsStillThereToReturnTo) {
    const Mix strayed = slipping().at(1, "a.loop.beats 1").at(1.7, "a.cue.jump 1");
    const Take take = Mix(strayed).rub('a', 2.5, 2.8).played(3);
    EXPECT_NEAR(take.at(2.2).position_s, 20.6, 1e-3);
    EXPECT_NEAR(take.at(3).position_s, 3, 1e-3);
    EXPECT_NEAR(Mix(strayed).at(2, "a.slip 0").played(3).at(3).position_s, 21.4, 1e-3);
}

TEST(Slip, UndoesABackspinAGestureAndABrake) {
    EXPECT_NEAR(slipping().at(1, "a.spin -4").played(6).at(6).position_s, 6, 0.002);
    const Take gesture = slipping()
                             .at(0.5, "a.gesture capture")
                             .rub('a', 0.6, 0.9)
                             .at(1.2, "a.gesture loop")
                             .at(2.5, "a.gesture off")
                             .played(3);
    EXPECT_NEAR(gesture.at(3).position_s, 3, 0.002);
    EXPECT_NEAR(slipping().rub('a', 1, 2.5).at(1.2, "a.play 0").at(2, "a.play 1").played(3).at(3).position_s, 3, 0.002);
}

TEST(Slip, KeepsUpWithThePitchWithSyncAndWithATrackThatRepeats) {
    EXPECT_NEAR(slipping().rub('a', 1, 2).at(1.5, "a.pitch 10").played(3).at(3).position_s, 3.15, 0.002);
    EXPECT_NEAR(slipping().at(0, "a.loop 1; a.seek 58.5").rub('a', 1, 2).played(3).at(3).position_s, 1.5, 0.002);
    const Take synced =
        slipping().playing('b', "124").at(0, "a.sync 1").rub('a', 1, 2).at(1.5, "b.pitch 5").played(2.1);
    EXPECT_NEAR(synced.at(2.1).position_s, synced.at(2.1, 1).position_s * 124 / 120, 0.006);
}

TEST(Slip, EndsWithItsTrackAndWhenTheDeckIsLeftAtRest) {
    EXPECT_NEAR(slipping().rub('a', 1, 2).at(1.5, "a.load 100").played(3).at(3).position_s, 1.5, 0.002);
    const Take take = slipping().at(0.5, "a.loop.beats 8").at(1, "a.play 0").at(2.5, "a.loop.active 0").played(3);
    EXPECT_LT(disturbance_ms(take, 0, 2, 3), 1e-6);
    EXPECT_TRUE(is_off(take.last.decks[0].slip_position_s));
}

/// Returns how far deck a ends up behind its tune, when a control record leaves its speed from 1.5 s to 2.5 s.
double lost_on_vinyl_s(double speed, const std::string& mode, const std::string& meanwhile = "a.slip 1") {
    const auto speed_at = [&](double time_s) {
        const double grip = std::clamp((0.5 - std::abs(time_s - 2)) / 0.08, 0.0, 1.0);
        return std::lerp(1.04, speed, grip);
    };
    Studio studio = mix_studio();
    studio.input = Spin{turning(speed_at, 3.5), 3.5}.sound();
    const Take take =
        slipping().at(0, "a.play 0; a.vinyl.lead_in 95; a.input " + mode).at(2, meanwhile).played(3.5, studio);
    return take.at(1.4).position_s + 1.04 * 2.1 - take.at(3.5).position_s;
}

TEST(Slip, OnTimecodeUndoesAScratchInRelativeModeButNotANudge) {
    for (const double speed : {-1.5, 0.0, 0.5, 2.0}) EXPECT_NEAR(lost_on_vinyl_s(speed, "relative"), 0, 0.003) << speed;
    EXPECT_NEAR(lost_on_vinyl_s(-1, "relative", "a.cue.jump 1"), 0, 0.003);
    EXPECT_NEAR(lost_on_vinyl_s(0.94, "relative"), 0.092, 0.003);
    EXPECT_NEAR(lost_on_vinyl_s(0.54, "absolute"), 0.46, 0.003);
}

}  // namespace
}  // namespace groovelight::testing
