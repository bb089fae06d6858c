#include "support/mix.hpp"
#include "support/vinyl.hpp"

#include <fmt/format.h>
#include <gmock/gmock.h>

namespace groovelight::testing {
namespace {

Region places_between(const Take& take, double from_s, double to_s) {
    Region places{.start_s = take.at(from_s).position_s, .end_s = take.at(from_s).position_s};
    for (int row = 0; from_s + row * take.block_s < to_s; ++row) {
        const double place_s = take.at(from_s + row * take.block_s).position_s;
        places = {.start_s = std::min(places.start_s, place_s), .end_s = std::max(places.end_s, place_s)};
    }
    return places;
}

TEST(BeatJump, CountsBeatsThatAreNotAllAsLongAndKeepsSync) {
    const Take take = Mix()
                          .playing('a', "drummer")
                          .playing('b')
                          .at(0, "b.sync 1")
                          .at(2.1, "a.jump 16")
                          .at(2.6, "a.jump -4")
                          .played(3);
    const BeatGrid grid = grid_of("drummer");
    const auto beats_at = [&](double time_s) {
        return grid.beat_at(take.at(time_s + 0.001).position_s) - grid.beat_at(take.at(time_s).position_s);
    };
    EXPECT_NEAR(beats_at(2.1), 16, 0.003);
    EXPECT_NEAR(beats_at(2.6), -4, 0.003);
    EXPECT_TRUE(take.last.controls.on(Control::sync, 1));
    EXPECT_LT(off_beat_ms(take, 2.65, "drummer"), 10);
}

TEST(BeatJump, TakesARunningLoopAlongAndNeverLeavesTheTrack) {
    const Take looped = Mix().playing('a').at(1, "a.loop.beats 2").at(1.3, "a.jump 8").played(3);
    EXPECT_NEAR(looped.last.decks[0].loop.start_s, 5, 1e-4);
    EXPECT_NEAR(looped.at(3).position_s, 5, 1e-3);
    EXPECT_NEAR(looped.at(2.9).position_s, 5.9, 1e-3);

    EXPECT_NEAR(Mix().playing('a').at(1.2, "a.jump -16").played(1.3).at(1.3).position_s, 0.3, 1e-4);
    EXPECT_NEAR(Mix().playing('a').at(1, "a.seek 58; a.jump 16").played(1.3).at(1.3).position_s, 58.3, 1e-4);
    EXPECT_NEAR(Mix().playing('a').at(1, "a.loop 1; a.jump -4").played(1.3).at(1.3).position_s, 59.3, 1e-4);
    EXPECT_NEAR(play("0 a.load tone; 0 a.jump 4; 0.1 end").last.decks[0].position_s, 2, 1e-6);
}

TEST(Roll, RepeatsFromThePressOrWithQuantiseFromTheGridAndKeepsItsStartThroughOtherLengths) {
    const auto rolled = [](const char* lines) {
        return Mix()
            .playing('a')
            .at(0, lines)
            .at(1.06, "a.roll 0.5")
            .at(1.7, "a.roll 0.125")
            .at(2, "a.roll 0")
            .played(2.5);
    };
    for (const auto& [lines, start_s] : {std::pair{"quantise 0", 1.06}, {"quantise 1", 1.0}}) {
        const Take take = rolled(lines);
        EXPECT_NEAR(places_between(take, 1.1, 1.7).start_s, start_s, 0.002);
        EXPECT_NEAR(places_between(take, 1.1, 1.7).end_s, start_s + 0.25, 0.002);
        EXPECT_NEAR(places_between(take, 1.71, 2).end_s, start_s + 0.0625, 0.002);
        EXPECT_NEAR(take.at(2.5).position_s, 2.5, 1e-4);
        EXPECT_FALSE(take.last.decks[0].loop.exists() || take.last.controls.on(Control::slip));
    }
    const Take early = Mix().playing('a').at(0, "quantise 1").at(0.96, "a.roll 1").played(2);
    EXPECT_LT(disturbance_ms(early, 0, 0.9, 1.49), 0.1);
    EXPECT_NEAR(early.at(1.6).position_s, 1.1, 1e-3);
}

TEST(Roll, GoesWithAHotCueAndStillReturns) {
    const Take take = Mix()
                          .playing('a')
                          .at(0, "a.cue.1 20.1; quantise 1")
                          .at(1, "a.roll 0.25")
                          .at(1.3, "a.cue.hold 1")
                          .at(2, "a.roll 0")
                          .played(2.5);
    EXPECT_NEAR(places_between(take, 1.31, 2).start_s, 20.1, 0.002);
    EXPECT_NEAR(places_between(take, 1.31, 2).end_s, 20.225, 0.002);
    EXPECT_NEAR(take.at(2.5).position_s, 2.5, 1e-4);
}

/// Each of these is pressed, and let go again by the same control with 0.
constexpr std::array<std::pair<const char*, const char*>, 4> detours{
    {{"a.roll", "0.25"}, {"a.roll", "0.75"}, {"a.censor", "1"}, {"a.slice.hold", "3"}}};

TEST(Detour, AnyRunOfThemEndsWhereTheDeckWouldHaveBeenWhateverElseIsOn) {
    for (unsigned seed = 0; seed < 40; ++seed) {
        Dice dice(seed);
        Mix mix = Mix().playing('a', dice.one_of({"120", "drummer"})).at(0, "a.seek 20; a.slice.cut beats");
        for (const char* lines : {"quantise 1", "a.slip 1", "a.keylock 1; a.pitch 6; a.spin 1.06", "a.loop.beats 3"})
            if (dice.heads()) mix.at(0, lines);
        const std::string reversed = dice.one_of({"", "", "", "a.slip 0; a.reverse 1"});
        if (!reversed.empty()) mix.at(0.05, reversed);
        const Take untouched = mix.played(2.2);
        for (int n = 0; n < 3; ++n) {
            const auto& [control, value] = detours.at(static_cast<std::size_t>(dice.between(0, detours.size())));
            const double from_s = dice.between(0.3, 1.4);
            mix.at(from_s, fmt::format("{} {}", control, value))
                .at(from_s + dice.between(0.01, 0.6), fmt::format("{} 0", control));
        }
        const Take take = mix.played(2.2);
        EXPECT_NEAR(take.at(2.2).position_s, untouched.at(2.2).position_s, 2e-4) << mix.script(2.2);
        EXPECT_EQ(take.last.controls.get(Control::loop_active), untouched.last.controls.get(Control::loop_active));
    }
}

TEST(Detour, IsFreeOfClicksAndDoesNotDisturbADeckThatFollows) {
    for (const auto& [control, value] : detours) {
        const Take take = Mix()
                              .playing('a')
                              .playing('b', "124")
                              .at(0, "b.sync 1; a.trim -6; b.trim -6; a.slice.cut beats")
                              .at(2.03, fmt::format("{} {}", control, value))
                              .at(2.91, fmt::format("{} 0", control))
                              .played(3.5);
        EXPECT_LT(click_db(take.heard(1, 3.5)), -75) << control;
        EXPECT_LT(disturbance_ms(take, 1, 2, 3.5), 0.2) << control;
        EXPECT_LT(off_beat_ms(take, 3, "120", "124"), 1) << control;
    }
}

TEST(Detour, WorksOnTimecodeInEitherMode) {
    Studio studio = mix_studio();
    studio.input = Spin{playing(1.04), 3}.sound();
    for (const char* mode : {"a.input relative", "a.input absolute; a.vinyl.lead_in 90; a.slip 1"}) {
        const Mix plain = Mix().at(0, "a.load 120; a.slice.cut beats").at(0, mode);
        const double place_s = plain.played(3, studio).at(3).position_s;
        for (const auto& [control, value] : detours) {
            const Take take = Mix(plain)
                                  .at(2, fmt::format("{} {}", control, value))
                                  .at(2.7, fmt::format("{} 0", control))
                                  .played(3, studio);
            EXPECT_GT(std::abs(take.at(2.69).position_s - take.at(2.71).position_s), 0.2) << control;
            EXPECT_NEAR(take.at(2.5).speed, control == std::string("a.censor") ? -1.04 : 1.04, 0.01) << control;
            EXPECT_NEAR(take.at(3).position_s, place_s, 0.001) << control;
            EXPECT_LT(click_db(take.heard(1, 3)), -75) << control;
        }
    }
}

TEST(TypedTempo, MovesThePitchOrCorrectsTheGridAboutTheNearestBar) {
    const Take take = Mix().playing('a').playing('b').at(0, "a.sync 1").at(0.5, "a.tempo 126").played(1.5);
    EXPECT_NEAR(take.at(1.5).speed, 1.05, 1e-4);
    EXPECT_FALSE(take.last.controls.on(Control::sync));

    const Snapshot typed = Mix().at(0, "a.load 120; a.grid.double; a.seek 10.2; a.grid.tempo 93.5").played(0.1).last;
    const BeatGrid grid(mix_studio().tracks.at("120").get(), typed.controls, 0);
    EXPECT_DOUBLE_EQ(grid.bpm(), 93.5);
    EXPECT_NEAR(grid.time_of(0), 10, 1e-9);
}

}  // namespace
}  // namespace groovelight::testing
