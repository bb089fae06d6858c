#include <gmock/gmock.h>

#include "support/take.hpp"

namespace groovelight::testing {
namespace {

std::shared_ptr<Track> metronome(double bpm, double first_s, double analysed_factor = 1) {
    Analysis analysis{.bpm = bpm * analysed_factor, .loudness_lufs = -8, .peak = 0.5};
    for (int n = 0; n < 60; ++n) {
        analysis.onsets.push_back({first_s + n * 60 / bpm, 1, n == 1 ? 0.5 : 2});
        analysis.beats_s.push_back(first_s + n * 60 / analysis.bpm);
    }
    auto track = track_of(tone(1000, 40));
    track->set_analysis(analysis);
    return track;
}

const Studio& beat_studio() {
    static const Studio studio{{{"120", metronome(120, 0.25)},
                                {"126", metronome(126, 0.1)},
                                {"62", metronome(62, 0.4)},
                                {"misheard", metronome(120, 0.25, 2 / 3.0)}}};
    return studio;
}

const std::string at_120 = "0 a.load 120; 0 a.cue 1; 0 a.play 1; 0 a.cue 0;";

TEST(Onsets, AreJumpedToWithARunUpAndFaintOnesOnlyAtAHigherSensitivity) {
    const Take take =
        play("0 a.load 120; .1 a.onset.next; .2 a.onset.next; .3 onsets.sensitivity 1; .3 a.onset.previous; .4 end",
             beat_studio());
    EXPECT_NEAR(take.at(0.15).position_s, 0.24, 1e-6);
    EXPECT_NEAR(take.at(0.25).position_s, 1.24, 1e-6);
    EXPECT_NEAR(take.at(0.35).position_s, 0.74, 1e-6);
}

TEST(Sync, TakesTempoAndPhaseAndFollowsTheLeadersPitch) {
    for (const auto& [name, bpm, first_s] : {std::tuple{"126", 126.0, 0.1}, std::tuple{"62", 124.0, 0.4}}) {
        const Take take =
            play(at_120 + "0 b.load " + name + "; 0 b.sync 1; 1 b.play 1; 4 a.pitch 3; 9 end", beat_studio());
        EXPECT_NEAR(take.at(8.9, 1).speed, 1.03 * 120 / bpm, 1e-4);
        for (const double time_s : {2.0, 8.9})
            EXPECT_NEAR(
                std::remainder(
                    (take.at(time_s).position_s - 0.25) * 2 - (take.at(time_s, 1).position_s - first_s) * bpm / 60, 1),
                0, 0.004)
                << name;
    }
}

TEST(Sync, EndsWhenThePitchIsMovedAndNeverRunsBothWays) {
    const Take take =
        play(at_120 + "0 b.load 126; 0 a.sync 1; 0 b.sync 1; 0 b.play 1; 2 b.pitch 1; 3 end", beat_studio());
    EXPECT_NEAR(take.at(2.9, 0).speed, 1, 1e-6);
    EXPECT_NEAR(take.at(2.9, 1).speed, 1.01, 1e-6);
}

TEST(BeatLoop, IsSoManyBeatsLongAndTheSamePadLeavesIt) {
    const Take take = play(at_120 + "0 quantise 1; 1.3 a.loop.beats 2; 4 a.loop.beats 2; 6 end", beat_studio());
    EXPECT_NEAR(take.last.decks[0].loop.start_s, 1.25, 1e-6);
    EXPECT_NEAR(take.last.decks[0].loop.end_s, 2.25, 1e-6);
    EXPECT_NEAR(take.at(6).position_s, 4, 0.001);
    EXPECT_LT(click_db(take.heard(1, 6)), -70);
}

TEST(Quantise, PutsACueOnTheBeatAndJumpsInStep) {
    const Take take = play(at_120 + "0 quantise 1; 0.8 a.cue.set 1; 3.2 a.cue.jump 1; 4 end", beat_studio());
    EXPECT_NEAR(take.last.controls.get(Control::cue_1), 0.75, 1e-6);
    EXPECT_NEAR(take.at(4).position_s, 1.5, 0.001);
}

TEST(Grid, IsHalvedShiftedAndReset) {
    const auto grid_after = [](const std::string& script) {
        return BeatGrid(beat_studio().tracks.at("120").get(),
                        play("0 a.load 120;" + script + "; 0.1 end", beat_studio()).last.controls, 0);
    };
    EXPECT_EQ(grid_after("0 a.grid.halve").bpm(), 60);
    EXPECT_NEAR(grid_after("0 a.grid.double; 0 a.grid.shift 5; 0 a.grid.shift 5").time_of(3), 1.01, 1e-9);
    EXPECT_NEAR(grid_after("0 a.seek 7; 0 a.grid.here").time_of(4), 9, 1e-9);
    EXPECT_NEAR(grid_after("0 a.grid.double; 0 a.grid.shift 5; 0 a.grid.reset").time_of(1), 0.75, 1e-9);
}

TEST(Grid, RoughTapsMendAMisheardTempoExactlyAndGiveOneWhereThereIsNone) {
    const std::string taps =
        "1.27 a.grid.tap; 1.74 a.grid.tap; 2.28 a.grid.tap; 2.76 a.grid.tap; 3.27 a.grid.tap; 4 end";
    const BeatGrid grid(beat_studio().tracks.at("misheard").get(),
                        play(running + "0 a.load misheard;" + taps, beat_studio()).last.controls, 0);
    EXPECT_NEAR(grid.bpm(), 120, 1e-6);
    EXPECT_NEAR(grid.time_of(0), 1.25, 1e-6);
    EXPECT_NEAR(play(running + taps).last.controls.get(Control::grid_bpm), 120, 1);
}

TEST(BarTurn, OneTurnOfTheHandIsOneBar) {
    const Take take =
        play("0 a.load 120; 0 zoom.bar 1; .1 a.touch 1; .2 a.hand 45; .3 a.hand 90; 1 end", beat_studio());
    EXPECT_NEAR(take.at(1).position_s, 0.5, 1e-4);
    EXPECT_EQ(take.last.decks[0].turn_s, 2);
}

TEST(AutoGain, IsOffUntilAskedForAndThenMeetsTheTarget) {
    const Take take = play(at_120 + "1 auto_gain.on 1; 4 end", beat_studio());
    EXPECT_NEAR(level_db(take.heard(0.5, 1)), 0, 0.05);
    EXPECT_NEAR(level_db(take.heard(3, 4)), -6, 0.05);
    EXPECT_LT(click_db(take.heard(0.5, 4)), -70);
}

}  // namespace

}  // namespace groovelight::testing
