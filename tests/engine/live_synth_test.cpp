#include <gmock/gmock.h>

#include "support/take.hpp"

namespace groovelight::testing {
namespace {

TEST(LiveSynth, AMidiKeyboardPlaysWithVelocityPedalAndBendOnItsOwnInstrument) {
    const Take take = play(
        "0 keys2.instrument wavetable; 0 midi 93 45 7F; 0.5 midi 93 45 00; 1 midi B3 40 7F 93 45 20 83 45 00; 1.5 midi "
        "E3 00 00; 2 midi B3 40 00; 2.5 end",
        {.mapping = "keyboard"});
    EXPECT_NEAR(pitch_hz(take.heard(0.1, 0.5)), 440, 0.1);
    EXPECT_NEAR(level_db(take.heard(1.1, 1.5)) - level_db(take.heard(0.1, 0.5)), -18, 0.5);
    EXPECT_NEAR(pitch_hz(take.heard(1.6, 2)), 392, 0.1);
    EXPECT_EQ(peak(take.heard(2.3, 2.5)), 0);
}

TEST(LiveSynth, OnlyTheLastPhraseIsPressedOntoADeckWithItsPauses) {
    const Take take = play(
        "0 keys1.instrument wavetable; 0 keys1.on 50; 0.1 keys1.off 50; 4 keys1.on 69; 4.3 keys1.off 69; 5 keys1.on "
        "81; 5.3 keys1.off 81; 6 b.press; 6 b.speed 1; 8 end");
    EXPECT_NEAR(pitch_hz(take.heard(6.05, 6.3)), 440, 0.2);
    EXPECT_NEAR(pitch_hz(take.heard(7.05, 7.3)), 880, 0.2);
    EXPECT_LT(level_db(take.heard(6.7, 6.99)), -70);
    EXPECT_NEAR(level_db(take.heard(7.05, 7.3)), level_db(take.heard(5.05, 5.3)), 0.1);
}

}  // namespace

}  // namespace groovelight::testing
