#include "support/take.hpp"

#include <gmock/gmock.h>

namespace groovelight::testing {
namespace {

TEST(CueButton, SetsAndPreviewsWhenStoppedAndReturnsWhenPlaying) {
    const Take take =
        play("0 a.load tone; 0 a.seek 3; 0.1 a.cue 1; 0.6 a.cue 0; 1 a.play 1; 3 a.cue 1; 3.1 a.cue 0; 4 end");
    EXPECT_NEAR(take.at(0.5).position_s, 3.4, 0.001);
    EXPECT_NEAR(take.at(0.9).position_s, 3, 1e-6);
    EXPECT_NEAR(take.at(4).position_s, 3, 1e-6);
}

TEST(HotCues, JumpUnderAHandThatKeepsItsHold) {
    const Take take =
        play(running + "1 a.cue.set 3; 2 a.touch 1; 2.5 a.cue.jump 3; 2.6 a.cue.jump 4; 3 a.hand 20; 3.5 end");
    EXPECT_NEAR(take.at(2.9).position_s, 1, 1e-4);
    EXPECT_NEAR(take.at(3.5).position_s, 1.1, 1e-4);
}

TEST(HotCues, OnePadSetsThenJumpsAndANewTrackEmptiesIt) {
    EXPECT_NEAR(play(running + "1 a.cue.press 8; 2 a.cue.press 8; 2.5 end").at(2.5).position_s, 1.5, 1e-4);
    EXPECT_TRUE(is_off(play(running + "1 a.cue.press 8; 2 a.cue.clear 8; 2.1 end").last.controls.get(Control::cue_8)));
    EXPECT_TRUE(is_off(play(running + "1 a.cue.press 8; 2 a.load tone; 2.1 end").last.controls.get(Control::cue_8)));
}

TEST(Loop, KeepsTimeThroughHalvingAndDoublingAndWrapsBackwards) {
    const std::string looped = running + "1 a.loop.in; 2 a.loop.out;";
    EXPECT_NEAR(play(looped + "9.25 end").at(9.25).position_s, 1.25, 1e-4);
    EXPECT_NEAR(play(looped + "2.8 a.loop.halve; 3.1 end").at(3.1).position_s, 1.1, 1e-4);
    EXPECT_NEAR(play(looped + "2.8 a.loop.double; 3.5 end").at(3.5).position_s, 2.5, 1e-4);
    EXPECT_NEAR(play(looped + "2.2 a.speed -1; 2.5 end").at(2.5).position_s, 1.9, 1e-4);
    EXPECT_NEAR(play(looped + "2.2 a.loop.active 0; 4 end").at(4).position_s, 3, 1e-4);
}

TEST(Loop, TheWholeTrackRepeatsOnlyIfAskedTo) {
    EXPECT_NEAR(play(running + "0 a.seek 19.5; 0 a.loop 1; 1 end").at(1).position_s, 0.5, 1e-4);
    EXPECT_NEAR(play(running + "0 a.seek 19.5; 1 end").at(1).position_s, 20.5, 1e-4);
}

TEST(Slip, GoesOnAsIfNothingHadHappened) {
    for (const char* detour : {"1 a.touch 1; 1.2 a.hand -2; 2 a.touch 0", "1 a.reverse 1; 2 a.reverse 0",
                               "1 a.loop.in; 1.2 a.loop.out; 2 a.loop.active 0", "1 a.scratch baby"}) {
        const Take take = play(running + "0 a.slip 1;" + detour + "; 3 end");
        EXPECT_LT(take.at(1.6).position_s, 1.5) << detour;
        EXPECT_NEAR(take.at(3).position_s, 3, 0.002) << detour;
        EXPECT_LT(click_db(take.heard(0.5, 3)), -50) << detour;
    }
}

TEST(InstantDouble, PlaysInStepToTheSample) {
    const Take take = play(running + "0 a.pitch 3; 0 a.volume 0.5; 1 b.double; 3 end");
    EXPECT_NEAR(take.at(3, 1).position_s, take.at(3, 0).position_s, 1e-6);
    EXPECT_LT(click_db(take.heard(0.5, 3)), -70);
}

}  // namespace
}  // namespace groovelight::testing
