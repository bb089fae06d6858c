#include <gmock/gmock.h>

#include "support/take.hpp"

namespace groovelight::testing {
namespace {

TEST(Sampler, LoopsWhatItCapturedAtItsOwnSpeedWithoutAClick) {
    const Take take = play(running +
                           "0.2 bank1.capture 1; 0.5003 bank1.capture 0; 0.5003 a.cut 1; 2 bank1.speed -1.5; 3 "
                           "bank1.level 0.5075; 4 bank1.play 0; 4.2 end");
    EXPECT_NEAR(pitch_hz(take.heard(0.85, 1.05)), 1000, 0.5);
    EXPECT_NEAR(level_db(take.heard(0.6, 2)), 0, 0.1);
    EXPECT_NEAR(pitch_hz(take.heard(2.1, 3)), 1500, 5);
    EXPECT_NEAR(level_db(take.heard(3.1, 4)), -12, 0.2);
    EXPECT_LT(click_db(take.heard(0.1, 4.2)), -60);
    EXPECT_EQ(peak(take.heard(4.01, 4.2)), 0);
}

TEST(Sampler, ThePedalFillsTheNextBankFromTheInputWhileAnotherPlays) {
    Studio studio;
    studio.input = tone(300, 3, 48'000);
    const Take take = play(running +
                               "0 a.volume 0.5; 0 bank2.source 1-2; 0.1 sampler.pedal; 0.6 sampler.pedal; 0.6 a.cut 1; "
                               "1 sampler.pedal; 1.5 sampler.pedal; 3 end",
                           studio);
    EXPECT_NEAR(band_db(take.heard(1.15, 1.45), 900, 1100), -12.3, 0.5);
    EXPECT_LT(band_db(take.heard(1.15, 1.45), 250, 350), -80);
    EXPECT_NEAR(band_db(take.heard(2, 3), 250, 350), 0, 0.5);
}

TEST(Sampler, KeepsToItsLoopPointsAndGoesOntoADeck) {
    const Take take =
        play(running +
             "0 bank3.source master; 0.1 bank3.capture 1; 1.1 bank3.capture 0; 1.1 a.cut 1; 1.1 bank3.start 0.5; 1.1 "
             "bank3.end 0.6; 1.5 bank3.play 0; 1.5 bank3.to_deck b; 1.5 b.speed 0.5; 4 end");
    EXPECT_NEAR(take.last.banks[2].position_s, 0.55, 0.05);
    EXPECT_NEAR(pitch_hz(take.heard(2, 3)), 500, 0.1);
    EXPECT_LT(level_db(take.heard(3.9, 4)), -80);
}

}  // namespace

}  // namespace groovelight::testing
