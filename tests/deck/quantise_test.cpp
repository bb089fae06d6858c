#include "support/mix.hpp"
#include "support/vinyl.hpp"

#include <gmock/gmock.h>

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <string>

namespace groovelight::testing {
namespace {

/// Deck a plays with quantise on, and deck b keeps the time that it must hold.
Mix quantised_mix(const std::string& track = "120") {
    return Mix().playing('a', track).playing('b').at(0, "quantise 1");
}

/// Returns the stretch of its track that deck a covers between those times.
Region covered(const Take& take, double from_s, double to_s) {
    Region region{.start_s = take.at(from_s).position_s, .end_s = take.at(from_s).position_s};
    for (int row = 0; from_s + row * take.block_s < to_s; ++row) {
        region.start_s = std::min(region.start_s, take.at(from_s + row * take.block_s).position_s);
        region.end_s = std::max(region.end_s, take.at(from_s + row * take.block_s).position_s);
    }
    return region;
}

/// Gives deck a cues and a saved loop off the grid, and then presses anything that quantise answers for 3 s.
void press_at_random(Mix& mix, Dice& dice) {
    const double start_s = dice.between(15, 30);
    mix.at(0, fmt::format("a.cue.1 {:.3f}; a.cue.2 {:.3f}", dice.between(15, 30), start_s));
    mix.at(0, fmt::format("a.saved_loop.1.start {:.3f}; a.saved_loop.1.end {:.3f}", start_s,
                          start_s + dice.between(0.05, 1.5)));
    for (int n = 0; n < 12; ++n)
        mix.at(dice.between(0.5, 3.5),
               dice.one_of({"a.cue.jump 1", "a.cue.jump 2", "a.cue.press 3", "a.loop.in", "a.loop.out", "a.loop.halve",
                            "a.loop.double", "a.loop.active 0", "a.loop.active 1", "a.loop.beats 0.125",
                            "a.loop.beats 0.25", "a.loop.beats 0.75", "a.loop.beats 1", "a.loop.beats 1.5",
                            "a.loop.beats 4", "a.saved_loop.press 1", "a.saved_loop.jump 1", "a.saved_loop.press 2"}));
    mix.at(3.6, "a.loop.active 0");
}

TEST(Quantise, KeepsTheBeatThroughAnyCuesAndLoops) {
    for (unsigned seed = 0; seed < 90; ++seed) {
        Dice dice(seed);
        Mix mix = quantised_mix().at(0, dice.one_of({"a.sync 0", "a.sync 0", "a.sync 1", "b.sync 1"}));
        if (seed % 4 == 0) mix.at(dice.between(0, 3), "a.slip 1");
        press_at_random(mix, dice);
        EXPECT_LT(off_beat_ms(mix.played(3.7), 3.7), 3) << mix.script(3.7);
    }
}

TEST(Quantise, WithSyncAndSlipSoundsTheSameAtAnyBlockSize) {
    for (unsigned seed = 0; seed < 10; ++seed) {
        Dice dice(seed);
        Mix mix = quantised_mix("drummer").at(0, "a.slip 1").at(0, dice.heads() ? "a.sync 1" : "b.sync 1");
        mix.rub('a', 1.5, 1.9).at(dice.between(1, 2), "a.cut 1").at(dice.between(2, 3), "a.cut 0");
        press_at_random(mix, dice);
        Studio studio = mix_studio();
        studio.block_frames = 37;
        const Take small = mix.played(3.7, studio);
        studio.block_frames = 1024;
        EXPECT_TRUE(small.main == mix.played(3.7, studio).main) << mix.script(3.7);
    }
}

TEST(Quantise, KeepsTheBeatInReverse) {
    for (unsigned seed = 0; seed < 30; ++seed) {
        Dice dice(seed);
        Mix mix = quantised_mix().at(0, "a.seek 40; a.reverse 1; a.spin -1; b.seek 40; b.reverse 1; b.spin -1");
        press_at_random(mix, dice);
        EXPECT_LT(off_beat_ms(mix.played(3.7), 3.7), 3) << mix.script(3.7);
    }
}

TEST(Quantise, KeepsTheBeatOnAGridThatVariesInTempo) {
    const BeatGrid grid = grid_of("drummer");
    for (unsigned seed = 0; seed < 20; ++seed) {
        Dice dice(seed);
        const double time_s = std::round(dice.between(1100, 3900)) / 1000;
        const std::string press = dice.one_of({"a.cue.jump 1", "a.loop.halve", "a.loop.double", "a.saved_loop.jump 1"});
        const Take take = quantised_mix("drummer")
                              .at(0, fmt::format("a.cue.1 {:.3f}", dice.between(5, 30)))
                              .at(0, "a.saved_loop.1.start 20.1; a.saved_loop.1.end 24")
                              .at(1, "a.loop.beats 8")
                              .at(time_s, press)
                              .played(time_s + 0.01);
        const double beats = grid.beat_at(take.at(time_s + 0.001).position_s) - grid.beat_at(time_s + 0.001);
        EXPECT_NEAR(std::remainder(beats, 1), 0, 0.001) << press << " at " << time_s;
    }
}

TEST(Quantise, KeepsTheBeatOnTimecodeWhereTheCueButtonIsAJumpToo) {
    Studio studio = mix_studio();
    studio.input = Spin{playing(1), 3.7}.sound();
    for (unsigned seed = 0; seed < 6; ++seed) {
        Dice dice(seed);
        Mix mix =
            quantised_mix().at(0, "a.input relative; a.cue.point 7.13").at(dice.between(1, 3), "a.cue 1; a.cue 0");
        press_at_random(mix, dice);
        const Take take = mix.played(3.7, studio);
        EXPECT_NEAR(std::remainder(take.at(3.7).position_s - take.at(0.45).position_s - 3.25, 0.5), 0, 0.003)
            << mix.script(3.7);
    }
}

TEST(Quantise, LandsWithinHalfABeatOfACueThatIsOffTheGrid) {
    const Take take = quantised_mix().at(0, "a.cue.1 10.1").at(1.2, "a.cue.jump 1").at(2.4, "a.cue.jump 1").played(3);
    EXPECT_NEAR(take.at(1.3).position_s, 10.3, 1e-4);
    EXPECT_NEAR(take.at(2.5).position_s, 10.0, 1e-4);
    EXPECT_EQ(take.last.controls.get(Control::cue_1), 10.1);
}

TEST(Quantise, AStoppedOrHeldDeckLandsExactlyOnItsCueOrLoop) {
    for (const char* still : {"a.play 0", "a.touch 1"})
        for (const char* press : {"a.cue.jump 1", "a.saved_loop.press 1", "a.loop.active 1"}) {
            const Take take = quantised_mix()
                                  .at(0, "a.cue.1 10.1234; a.loop.start 10.1234; a.loop.end 12")
                                  .at(0, "a.saved_loop.1.start 10.1234; a.saved_loop.1.end 11")
                                  .at(0.2, still)
                                  .at(1.2, press)
                                  .played(1.3);
            EXPECT_NEAR(take.at(1.3).position_s, 10.1234, 1e-4) << still << ", " << press;
        }
}

TEST(Quantise, AnEarlyPressRunsIntoTheLoopAndNeverEntersByItsFarEnd) {
    for (const char* press : {"a.loop.beats 2", "a.saved_loop.press 1", "a.saved_loop.jump 1", "a.loop.active 1",
                              "a.loop.in; a.loop.end 3"}) {
        const Take take = quantised_mix()
                              .at(0, "a.saved_loop.1.start 2; a.saved_loop.1.end 3; a.loop.start 2; a.loop.end 3")
                              .at(1.9, press)
                              .at(1.95, "a.loop.active 1")
                              .played(3.5);
        EXPECT_LT(disturbance_ms(take, 0, 1.8, 2.99), 0.1) << press;
        EXPECT_NEAR(take.at(3.5).position_s, 2.5, 1e-3) << press;
    }
    const Take shortened = quantised_mix().at(1, "a.loop.beats 4").at(1.9, "a.loop.in").played(3.5);
    EXPECT_LT(disturbance_ms(shortened, 0, 1.8, 2.99), 0.1);
    EXPECT_NEAR(shortened.at(3.5).position_s, 2.5, 1e-3);
}

TEST(Quantise, ARollThatIsMadeLongGoesOnFromNearItsStart) {
    const Take take = quantised_mix().at(1, "a.loop.beats 0.25").at(1.4, "a.loop.beats 8").played(2);
    EXPECT_NEAR(take.at(2).position_s, 2, 1e-3);
}

TEST(Quantise, ADoubleOfARollLeavesItOnTheBeatToo) {
    const Take take =
        quantised_mix().at(1, "a.loop.beats 0.25").at(1.3, "b.double").at(1.7, "b.loop.active 0").played(2);
    EXPECT_NEAR(std::remainder(take.at(2, 1).position_s, 0.5), 0, 1e-3);
}

TEST(Quantise, ACueOnItsOwnStartNeverDropsALoop) {
    for (unsigned seed = 0; seed < 20; ++seed) {
        Dice dice(seed);
        const double beats = std::stod(dice.one_of({"0.125", "0.5", "1", "3"}));
        const double time_s = dice.between(1.2, 2);
        const Take take = quantised_mix()
                              .at(1.01, fmt::format("a.cue.set 1; a.loop.beats {}", beats))
                              .at(time_s, "a.cue.jump 1")
                              .played(4);
        EXPECT_NEAR(take.at(time_s + 0.002).position_s, 1, 0.253) << "seed " << seed;
        const Region later = covered(take, 2.3, 4);
        EXPECT_NEAR(later.start_s, 1, 0.002) << "seed " << seed;
        EXPECT_NEAR(later.end_s, 1 + beats / 2, 0.002) << "seed " << seed;
    }
}

TEST(Quantise, ACueJustBeforeTheBeatThatALoopStartsOnKeepsThatLoop) {
    const Take take = quantised_mix().at(0, "a.cue.1 0.98").at(1, "a.loop.beats 2").at(1.6, "a.cue.jump 1").played(3);
    EXPECT_NEAR(take.at(3).position_s, 1.5, 1e-3);
}

TEST(Quantise, NeverMovesACueThatExists) {
    const Mix cued = Mix().at(0, "a.load 120; quantise 1; a.cue.point 3.1; a.cue.1 7.2; a.play 1");
    const Take previewed = Mix(cued).at(1, "a.cue 1; a.cue 0").at(1.1, "a.cue 1").at(1.3, "a.cue 0").played(1.4);
    EXPECT_EQ(previewed.last.controls.get(Control::cue_point), 3.1);
    EXPECT_NEAR(previewed.at(1.2).position_s, 3.2, 1e-3);

    const Take hot = Mix(cued).at(0, "a.play 0; a.cue.jump 1").at(0.1, "a.cue.set 1; a.cue 1").played(0.2);
    EXPECT_EQ(hot.last.controls.get(Control::cue_1), 7.2);
    EXPECT_EQ(hot.last.controls.get(Control::cue_point), 7.2);

    const Take elsewhere = Mix(cued).at(0, "a.play 0; a.seek 5.1; a.cue 1").played(0.1);
    EXPECT_NEAR(elsewhere.last.controls.get(Control::cue_point), 5, 1e-9);
}

TEST(Loop, OnAStoppedDeckLeavesTheNeedleAtItsStartWhereverThatFalls) {
    Dice dice(1);
    for (int n = 0; n < 20; ++n) {
        const double place_s = dice.between(1, 50);
        const Take take = Mix().at(0, fmt::format("a.load 120; a.seek {}; a.loop.beats 4", place_s)).played(0.01);
        EXPECT_NEAR(take.at(0.01).position_s, place_s, 1e-4);
        EXPECT_TRUE(take.last.decks[0].repeating.exists());
    }
}

}  // namespace
}  // namespace groovelight::testing
