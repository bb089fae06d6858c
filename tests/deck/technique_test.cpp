#include <gmock/gmock.h>

#include "core/base/text.hpp"
#include "support/sandbox.hpp"
#include "support/take.hpp"

namespace groovelight::testing {
namespace {

/// Stretches in which the fader is open and the record moves one way.
int sounds_in(const Take& take) {
    int count = 0;
    int before = 0;
    for (const TraceRow& row : take.trace) {
        const auto& deck = row.decks[0];
        const int now = deck.gain > 0.5 && std::abs(deck.speed) > 0.15 ? (deck.speed > 0 ? 1 : -1) : 0;
        count += std::exchange(before, now) != now && now != 0 ? 1 : 0;
    }
    return count;
}

TEST(Techniques, EachMakesItsSoundsAndReturnsWithTheFaderOpen) {
    for (const auto& [name, sounds] : std::map<std::string, int>{{"baby", 2},
                                                                 {"forward", 1},
                                                                 {"stab", 1},
                                                                 {"chirp", 2},
                                                                 {"tear", 4},
                                                                 {"transformer", 6},
                                                                 {"flare", 3},
                                                                 {"orbit", 6},
                                                                 {"crab", 5},
                                                                 {"scribble", 6}}) {
        const Take take = play("0 a.load tone; 0 a.seek 5; 0.1 a.scratch " + name + "; 3 end");
        EXPECT_EQ(sounds_in(take), 2 * sounds) << name;
        EXPECT_NEAR(take.at(3).position_s, 5, 1e-4) << name;
        EXPECT_EQ(take.at(3).gain, 1) << name;
        EXPECT_GT(take.time_until_s(0, [](double speed) { return speed < -0.15; }), 0.1) << name;
        const auto [pull, push] = std::minmax_element(
            take.trace.begin(), take.trace.end(), [](auto& a, auto& b) { return a.decks[0].speed < b.decks[0].speed; });
        EXPECT_GT(push->decks[0].speed, -pull->decks[0].speed) << name;
    }
}

TEST(Techniques, OneFollowsAnotherAtTheEndOfItsCycleAndAHandTakesOver) {
    const Take take = play("0 a.load tone; 0 a.scratch baby; 0.1 a.scratch forward; 0.55 a.touch 1; 1.2 end");
    EXPECT_EQ(take.at(0.25).gain, 1);
    EXPECT_EQ(take.at(0.54).gain, 0);
    EXPECT_EQ(take.at(0.56).gain, 1);
    EXPECT_NEAR(take.at(0.8).speed, 0, 1e-6);
}

TEST(Techniques, KeepTheOtherDecksTempoAndWithQuantiseItsBeat) {
    const std::string set =
        "0 a.load tone; 0 b.load tone; 0 b.grid.bpm 100; 0 b.pitch 20; 0 b.cue 1; 0 scratch.repeats 8;";
    EXPECT_NEAR(play(set + "0.1 a.scratch baby; 2 end").at(0.1 + 5.45 * 0.25).position_s, 0.225, 0.001);
    EXPECT_NEAR(play(set + "0 quantise 1; 0.1 a.scratch baby; 2 end").at(6.45 * 0.25).position_s, 0.225, 0.001);
}

TEST(Techniques, ADjAddsTheirOwnAndABadOneGetsItsLine) {
    const Techniques own("[Lazy]\nrecord = [[0.2, -1], [1, 0]]\n[baby]\nspan = 2\nrecord = [[0.5, 1], [1, 0]]", "own");
    EXPECT_EQ(own.chosen(parse_value(own.spec_of(Control::scratch), "lazy")).strokes[0].place, -1);
    EXPECT_EQ(own.chosen(0).span, 2);
    EXPECT_EQ(Techniques().chosen(0).span, 1);
    EXPECT_EQ(Techniques().spec_of(Control::scratch).choices, spec_of(Control::scratch).choices);
    for (const char* text : {"[x]\nrecord = [[0.5, 1]]", "[x]\nrecord = [[0.5, 1], [0.4, 0], [1, 0]]",
                             "[x]\nopen = [0.5]", "[x]\nspam = 1", "\nversion = 2"})
        EXPECT_THAT(error_of([&] { return Techniques(text, "own"); }), ::testing::StartsWith("own:2: "));
}

TEST(Gesture, LoopsTheMovementAndTheCutsFromTheSamePlace) {
    const Take take = play(
        "0 a.load tone; 0 a.seek 3; 0 a.gesture capture; 0.1 a.speed 2; 0.2 a.cut 1; 0.3 a.speed -1; 0.35 a.cut 0; 0.4 "
        "a.speed 0; 0.5 a.speed off; 0.601333 a.gesture loop; 0.7 crossfader 1; 4 end");
    for (const double time_s : {0.15, 0.25, 0.38, 0.55}) {
        EXPECT_NEAR(take.at(3 + time_s).position_s, take.at(time_s).position_s, 0.001) << time_s;
        EXPECT_EQ(take.at(3 + time_s).gain, take.at(time_s).gain) << time_s;
    }
}

TEST(Stick, HoldsTheRecordThroughTheMiddleAndLetsGoAtRest) {
    const Take take = play(running + "1 a.stick 0.01; 1.5 a.stick 0; 1.55 a.stick -0.02; 2 a.stick 0; 3 end");
    EXPECT_NEAR(take.at(1.9).position_s - take.at(1.49).position_s, -0.03 * 1.5 * 0.225, 0.001);
    EXPECT_NEAR(take.at(3).speed, 1, 1e-4);
}

TEST(Feel, ASpringSwingsTheRecordBackToItsPoint) {
    const Take take =
        play("0 a.load tone; 0 a.seek 5; 0 a.feel.spring 1; 0 a.speed 1; 0.2 a.speed off; 0.2 a.spin 0; 4 end");
    EXPECT_LT(take.at(0.34).position_s, 4.9);
    EXPECT_NEAR(take.at(4).position_s, 5, 0.015);
    EXPECT_NEAR(take.at(4).speed, 0, 1e-6);
}

TEST(Feel, DragSlowsALoudRecordAndNotASilentOne) {
    const std::string coast = "0 a.power 0; 0 a.feel.drag 0.3; 0 a.spin 1; 1 end";
    EXPECT_EQ(play(coast).at(1).speed, play("0 a.power 0; 0 a.spin 1; 1 end").at(1).speed);
    EXPECT_LT(play("0 a.load tone;" + coast).at(1).speed, play(coast).at(1).speed - 0.15);
}

TEST(Feel, BumpsAreAtTheBeatsAndTextureIsEverywhere) {
    const Take bumpy = play(running + "0 a.grid.bpm 60; 0.2 a.feel.bumps 1; 2 end");
    EXPECT_NEAR(0.2 + bumpy.time_until_s(0.2, [](double speed) { return speed < 0.95; }), 0.96, 0.03);
    const Take rough = play(running + "0 a.feel.texture 1; 2 end");
    for (const double from_s : {0.3, 1.5})
        EXPECT_LT(rough.time_until_s(from_s, [](double speed) { return speed < 0.99; }), 0.1);
}

}  // namespace

}  // namespace groovelight::testing
