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

TEST(Sampler, AOneShotKeepsItsAttackEndsByItselfAndStartsAgainAtEachPress) {
    Studio studio;
    studio.tracks["hits"] = track_of(hits({0.5, 1}, 2));
    const Take take = play(
        "0 bank1.load hits; 0 bank1.mode once; 0 bank1.start 0.25; 0 bank1.end 0.5; 0.1 bank1.pad; 0.3 bank1.pad; 2 "
        "end",
        studio);
    const Take deck = play("0 a.load hits; 0 a.speed 1; 1 end", studio);
    for (const double from_s : {0.102, 0.302})
        EXPECT_NEAR(level_db(take.heard(from_s, from_s + 0.003)), level_db(deck.heard(0.5, 0.503)), 0.2);
    EXPECT_LT(peak(take.heard(0.7, 2)), 1e-3);
    EXPECT_FALSE(take.last.controls.on(Control::bank_play));
}

TEST(Sampler, OneShotsAreFreeOfClicksEitherWayAndAPadStartsAndStopsALoop) {
    const Take take = play(
        "0 bank1.load tone; 0 bank1.mode once; 0 bank1.start 0.10001; 0 bank1.end 0.11; 0.1 bank1.pad; 0.2003 "
        "bank1.pad; 0.5 bank1.speed -1; 0.6 bank1.pad; 1 bank1.mode loop; 1 bank1.pad; 1.5 bank1.pad; 1.7 bank1.pad; "
        "1.8 bank1.clear; 2 end");
    EXPECT_LT(click_db(take.main), -75);
    for (const double from_s : {0.3, 0.7, 1.4}) EXPECT_NEAR(level_db(take.heard(from_s, from_s + 0.09)), 0, 0.1);
    for (const double from_s : {0.41, 0.81, 1.51, 1.81}) EXPECT_EQ(peak(take.heard(from_s, from_s + 0.15)), 0);
    EXPECT_EQ(take.last.banks[0].track_id, 0);
}

TEST(Sampler, CapturesTheMasterAtFullLevelWhateverItsVolume) {
    const Take take = play(
        running +
        "0 master.volume 0.5075; 0 bank1.source master; 0.1 bank1.capture 1; 0.6 bank1.capture 0; 0.6 a.cut 1; 1 end");
    EXPECT_NEAR(level_db(take.heard(0.7, 1)), -12, 0.1);
}

}  // namespace

}  // namespace groovelight::testing
