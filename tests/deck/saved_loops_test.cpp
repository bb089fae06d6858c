#include "support/mix.hpp"

#include <gmock/gmock.h>

namespace groovelight::testing {
namespace {

TEST(SavedLoops, OnePadKeepsTheLoopLeavesItAndGoesBackIn) {
    const Take take = Mix()
                          .playing('a')
                          .at(1, "a.loop.beats 2; a.saved_loop.press 8")
                          .at(2.5, "a.saved_loop.press 8")
                          .at(3.2, "a.loop.beats 4")
                          .at(3.5, "a.saved_loop.press 8")
                          .played(5);
    EXPECT_NEAR(take.last.controls.get(Control::loop_8_start), 1, 1e-6);
    EXPECT_NEAR(take.last.controls.get(Control::loop_8_end), 2, 1e-6);
    EXPECT_NEAR(take.at(3.4).position_s, 2.4, 1e-3);
    EXPECT_NEAR(take.at(5).position_s, 1.5, 1e-3);
}

TEST(SavedLoops, APressFromInsideLeavesTheNeedleAloneAndAJumpGoesToTheStart) {
    const Mix saved = Mix().playing('a').at(0, "a.saved_loop.1.start 1; a.saved_loop.1.end 2");
    EXPECT_NEAR(Mix(saved).at(1.3, "a.saved_loop.press 1").played(2.5).at(2.5).position_s, 1.5, 1e-3);
    EXPECT_NEAR(Mix(saved).at(1.3, "a.saved_loop.jump 1").played(2.5).at(2.5).position_s, 1.2, 1e-3);
}

TEST(SavedLoops, AreReplacedOnlyByALoopAndEmptiedByClearingOrANewTrack) {
    const auto end_after = [](const char* lines) {
        Mix mix = Mix().playing('a').at(0, "a.saved_loop.2.start 5; a.saved_loop.2.end 6").at(0, lines);
        return mix.played(0.01).last.controls.get(Control::loop_2_end);
    };
    EXPECT_EQ(end_after("a.saved_loop.set 2"), 6);
    EXPECT_EQ(end_after("a.loop.start 1; a.loop.end 3; a.saved_loop.set 2"), 3);
    EXPECT_TRUE(is_off(end_after("a.saved_loop.clear 2")));
    EXPECT_TRUE(is_off(end_after("a.load 100")));
}

TEST(SavedLoops, EndsThatMakeNoLoopAreNotEntered) {
    const Take take =
        Mix().playing('a').at(0, "a.saved_loop.1.start 5; a.saved_loop.1.end 4; a.saved_loop.jump 1").played(0.5);
    EXPECT_NEAR(take.at(0.5).position_s, 0.5, 1e-6);
}

}  // namespace
}  // namespace groovelight::testing
