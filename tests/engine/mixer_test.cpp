#include "engine/faders.hpp"
#include "support/take.hpp"

#include <gmock/gmock.h>

#include <fmt/format.h>

namespace groovelight::testing {
namespace {

double gain_db_at(double hz, const std::string& script) {
    return level_db(
        play("0 a.load it; 0 a.speed 1;" + script + "; 1 end", {{{"it", track_of(tone(hz, 1.1))}}}).heard(0.5, 1));
}

TEST(Faders, OnePercentShortOfTheEndIsExactSilence) {
    for (const char* script : {"crossfader 0.98", "a.volume 0.01", "crossfader.curve 1; 0.1 crossfader 0.98",
                               "crossfader.reverse 1; 0.1 crossfader -0.98", "a.cut 1"})
        EXPECT_EQ(peak(play(running + "0.1 " + script + "; 0.2 end").heard(0.104, 0.2)), 0) << script;
}

TEST(Faders, ACutTakesOneToTwoMillisecondsAtAnyBlockSize) {
    const Sound open = play(running + "0.2 end").main;
    for (const std::size_t block_frames : {1U, 64U, 4096U}) {
        const Sound cut = play(running + "0.1 crossfader 1; 0.2 end", {.block_frames = block_frames}).main;
        const auto starts = std::mismatch(cut.begin(), cut.end(), open.begin()).first;
        const auto ends =
            std::find_if(cut.rbegin(), cut.rend(), [](StereoFrame frame) { return frame.left != 0; }).base();
        EXPECT_NEAR(static_cast<double>(ends - starts) / 48, 1.5, 0.5);
    }
}

TEST(Faders, TheCurveRunsFromASharpCutToConstantPower) {
    ControlValues values;
    values[{Control::crossfader}] = 0.85;
    EXPECT_EQ(crossfader_gain(values, 0), 1);
    values[{Control::crossfader_cut_in}] = 10;
    EXPECT_EQ(crossfader_gain(values, 0), 0);
    values[{Control::cut}] = 1;
    EXPECT_EQ(crossfader_gain(values, 0), 1);
    values[{Control::cut}] = 0;
    values[{Control::crossfader_curve}] = 1;
    for (const double place : {-1.0, -0.4, 0.0, 0.7}) {
        values[{Control::crossfader}] = place;
        EXPECT_NEAR(std::hypot(crossfader_gain(values, 0), crossfader_gain(values, 1)), 1, 1e-9);
    }
}

TEST(Mixer, VolumeHasAnAudioTaperAndTrimIsInDecibels) {
    EXPECT_NEAR(gain_db_at(1000, "0 a.volume 0.5"), -12, 0.5);
    EXPECT_NEAR(gain_db_at(1000, "0 a.trim -6"), -6, 0.01);
}

TEST(Mixer, EachBandKillsItsOwnSoundAndLeavesTheRest) {
    EXPECT_LT(gain_db_at(50, "0 a.eq.low -1"), -50);
    EXPECT_LT(gain_db_at(800, "0 a.eq.mid -1"), -30);
    EXPECT_LT(gain_db_at(12'000, "0 a.eq.high -1"), -50);
    EXPECT_LT(gain_db_at(800, "0 a.eq.low -1; 0 a.eq.mid -1; 0 a.eq.high -1"), -200);
    EXPECT_NEAR(gain_db_at(5000, "0 a.eq.low -1"), 0, 0.05);
    EXPECT_NEAR(gain_db_at(50, "0 a.trim -6; 0 a.eq.low 1"), 0, 0.2);
    EXPECT_LT(gain_db_at(5000, "0 a.filter -0.8"), -40);
    EXPECT_LT(gain_db_at(100, "0 a.filter 0.8"), -40);
}

TEST(Mixer, KnobsMoveWithoutClicksAndAreBitExactWhenFlatAgain) {
    const Take flat = play(running + "3 end");
    for (const char* knob : {"a.eq.low", "a.eq.mid", "a.eq.high", "a.filter", "a.trim"}) {
        const Take moved = play(running + fmt::format("0.2 {0} -1; 0.4 {0} 0.6; 0.6 {0} 0; 3 end", knob));
        EXPECT_LT(click_db(moved.heard(0.1, 3)), -65) << knob;
        EXPECT_TRUE(std::equal(flat.main.end() - 4800, flat.main.end(), moved.main.end() - 4800)) << knob;
    }
}

TEST(Mixer, DoubledDecksDoNotCancelWithOneKnobNearItsCentre) {
    for (const double hz : {40, 250, 800, 2500, 12'000}) {
        const Studio studio{{{"it", track_of(tone(hz, 1))}}};
        for (const char* knob : {"eq.low", "eq.mid", "eq.high", "filter"})
            for (const double value : {-0.05, 0.02}) {
                const Take take =
                    play(fmt::format("0 a.load it; 0 a.trim -6; 0 b.trim -6; 0 a.cue 1; 0 a.play 1; 0 a.cue 0;"
                                     "0.05 b.double; 0.4 b.{} {}; 0.7 end",
                                     knob, value),
                         studio);
                EXPECT_NEAR(level_db(take.heard(0.2, 0.4)), 0, 0.1);
                EXPECT_NEAR(level_db(take.heard(0.5, 0.7)), 0, 0.6) << knob << " " << value << " at " << hz;
            }
    }
}

TEST(Mixer, HeadphonesHearTheDeckBeforeItsFaders) {
    const Take take = play(running + "0 a.volume 0; 0.5 a.headphones 1; 1 headphones.mix 1; 1.5 end");
    EXPECT_EQ(peak(take.main), 0);
    EXPECT_EQ(peak(take.cued(0, 0.5)), 0);
    EXPECT_NEAR(level_db(take.cued(0.6, 1)), 0, 0.05);
    EXPECT_LT(peak(take.cued(1.1, 1.5)), 1e-6);
    EXPECT_NEAR(take.last.decks[0].level, 0.5, 0.01);
}

TEST(Mixer, AnExternalMixerGetsEachDeckOnItsOwnPairPastTheFaders) {
    const Take take =
        play(running + "0 mixer.external 1; 0 b.load tone; 0 b.speed 2; 0 crossfader -1; 0 a.volume 0; 1 end");
    EXPECT_LT(unwanted_db(take.heard(0.5, 1), 1000), -100);
    EXPECT_LT(unwanted_db(take.cued(0.5, 1), 2000), -100);
    EXPECT_NEAR(level_db(take.heard(0.5, 1)), 0, 0.05);
    EXPECT_NEAR(level_db(take.cued(0.5, 1)), 0, 0.05);
}

TEST(Mixer, TheMasterAndTheHeadphonesEachHaveAVolumeOfTheirOwn) {
    const Take take = play(
        running + "0 headphones.mix 1; 0.5 master.volume 0.5075; 1 headphones.volume 0; 1.5 mixer.external 1; 2 end");
    EXPECT_NEAR(level_db(take.heard(0.6, 1.5)), -12, 0.1);
    EXPECT_NEAR(level_db(take.cued(0.6, 1)), 0, 0.1);
    EXPECT_EQ(peak(take.cued(1.1, 1.5)), 0);
    EXPECT_NEAR(level_db(take.heard(1.6, 2)), 0, 0.1);
    EXPECT_LT(std::max(click_db(take.heard(0.1, 2)), click_db(take.cued(0.1, 2))), -80);
}

TEST(Mixer, TurningTheMasterDownRelievesItsLimiterAndItsMeterShowsEachSide) {
    Sound lopsided = tone(1000, 2);
    for (StereoFrame& frame : lopsided) frame.right /= 4;
    const Snapshot last =
        play("0 a.load loud; 0 a.speed 1; 0 a.trim 12; 0 master.volume 0.5075; 1 end", {{{"loud", track_of(lopsided)}}})
            .last;
    EXPECT_EQ(last.limiter_gain, 1);
    EXPECT_NEAR(last.master_level.left, 0.5, 0.01);
    EXPECT_NEAR(last.master_level.right, 0.125, 0.01);
}

TEST(Mixer, SplitCueHasTheCuedDeckOnTheLeftAndTheMasterOnTheRight) {
    const Take take =
        play(running + "0 b.load tone; 0 b.speed 2; 0 b.volume 0; 0 b.headphones 1; 0.3 headphones.split 1; 1 end");
    Sound right(take.cued(0.5, 1).begin(), take.cued(0.5, 1).end());
    for (StereoFrame& frame : right) frame.left = frame.right;
    EXPECT_LT(unwanted_db(take.cued(0.5, 1), 2000), -90);
    EXPECT_LT(unwanted_db(right, 1000), -90);
    EXPECT_NEAR(level_db(take.cued(0.5, 1)), 0, 0.1);
    EXPECT_NEAR(level_db(right), 0, 0.1);
}

}  // namespace
}  // namespace groovelight::testing
