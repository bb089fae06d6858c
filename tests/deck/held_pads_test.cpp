#include "core/state/slices.hpp"
#include "support/mix.hpp"
#include "support/vinyl.hpp"

#include <gmock/gmock.h>

#include <numeric>

namespace groovelight::testing {
namespace {

/// The tone is at its crest at this cue, where a needle that is set down or taken off carelessly thumps.
const std::string cued_tone = "0 a.load tone; 0 a.cue.1 4.00025; 0 a.cue.2 9;";

double mean_of(Excerpt sound) {
    return std::accumulate(sound.begin(), sound.end(), StereoFrame{}).left / static_cast<double>(sound.size());
}

TEST(HeldCue, PlaysAStoppedDeckAtOnceAndReturnsInSilence) {
    for (const std::string setup :
         {"", "0 quantise 1; 0 a.grid.bpm 97;", "0 a.slip 1;", "0 a.keylock 1; 0 a.pitch 8;"}) {
        const Take take = play(cued_tone + setup + "0.5 a.cue.hold 1; 0.8 a.cue.hold 0; 1 end");
        EXPECT_NEAR(level_db(take.heard(0.505, 0.515)), 0, 0.5) << setup;
        EXPECT_NEAR(pitch_hz(take.heard(0.6, 0.8)), 1000, 1) << setup;
        EXPECT_LT(std::abs(mean_of(take.heard(0.51, 0.53))), 0.01) << setup;
        EXPECT_LT(click_db(take.main), -80) << setup;
        EXPECT_LT(peak(take.heard(0.806, 1)), 1e-5) << setup;
        EXPECT_NEAR(take.at(1).position_s, 4.00025, 1e-5) << setup;
        EXPECT_FALSE(take.last.controls.on(Control::play));
    }
}

TEST(HeldCue, CarriesOnIfPlayIsPressedAndIsOnlyAJumpOnADeckThatPlaysOrIsHeld) {
    const Take carried = play(cued_tone + "0.5 midi 97 00 7F; 0.6 midi 90 0B 7F; 0.8 midi 97 00 00; 1 end");
    EXPECT_LT(disturbance_ms(carried, 0, 0.51, 1), 0.01);
    EXPECT_NEAR(carried.at(1).position_s, 4.5, 0.001);
    EXPECT_NEAR(play(running + "0 a.cue.1 4; 0.5 a.cue.hold 1; 0.8 a.cue.hold 0; 1 end").at(1).position_s, 4.5, 0.001);
    const Take held = play(cued_tone + "0.1 a.touch 1; 0.5 a.cue.hold 2; 0.8 a.touch 0; 1 end");
    EXPECT_NEAR(held.at(1).position_s, 9, 1e-4);
}

TEST(HeldCue, SetsAnEmptyPadAndCuePressStaysSilent) {
    const Take take = play(cued_tone + "0 a.seek 2; 0.1 a.cue.hold 3; 0.2 a.cue.hold 0; 0.3 a.cue.press 1; 0.6 end");
    EXPECT_EQ(take.last.controls.get(Control::cue_3), 2);
    EXPECT_LT(peak(take.main), 1e-5);
    EXPECT_EQ(take.last.decks[0].position_s, 4.00025);
}

TEST(HeldCue, OverlappingFingersCutNoSoundShort) {
    const Take take =
        play(cued_tone + "0.1 midi 97 00 7F; 0.2 midi 97 01 7F; 0.25 midi 97 00 00; 0.4 midi 97 01 00; 0.5 end");
    EXPECT_NEAR(take.at(0.39).position_s, 9.19, 0.001);
    EXPECT_NEAR(take.at(0.5).position_s, 9, 1e-5);
}

TEST(HeldCue, IsNotPulledOntoTheBeatBySync) {
    const Take take = Mix().playing('b').at(0, "a.load 100; a.cue.1 6.1; a.sync 1").at(1.17, "a.cue.hold 1").played(2);
    EXPECT_NEAR(take.at(2).position_s, 6.1 + 0.83 * 1.2, 0.001);
}

TEST(HeldCue, SoundsOnATurntableThatHasStoppedButNotUnderAHandThatHasJustCaughtIt) {
    Studio studio;
    studio.input = Spin{turning([](double time_s) { return std::clamp(6 - 10 * time_s, 0.0, 1.0); }, 4), 4}.sound();
    const Take take = play(cued_tone +
                               "0 a.input relative; 1 a.cue.hold 2; 1.3 a.cue.hold 0; 3 a.cue.hold 1; 3.3 a.cue.hold "
                               "0; 3.4 a.cue.hold 2; 3.6 a.cue.hold 0; 4 end",
                           studio);
    EXPECT_NEAR(take.at(1.29).position_s, 9, 0.001);
    for (const double from_s : {3.01, 3.41}) EXPECT_NEAR(pitch_hz(take.heard(from_s, from_s + 0.18)), 1000, 10);
    EXPECT_LT(level_db(take.heard(3.61, 4)), -40);
    EXPECT_NEAR(take.at(4).position_s, 9, 0.001);
    EXPECT_TRUE(take.last.decks[0].on_vinyl);
}

/// Has the track "break", whose hits are not on any grid, and of which the first, third and sixth are weak.
class Slices : public ::testing::Test {
protected:
    Slices() {
        Analysis analysis;
        for (std::size_t n = 0; n < times_s.size(); ++n)
            analysis.onsets.push_back({.time_s = times_s[n], .strength = n == 0 || n == 2 || n == 5 ? 0.2 : 0.9});
        studio.tracks["break"] = track_of(hits(times_s, 5));
        studio.tracks["break"]->set_analysis(analysis);
    }
    std::vector<double> starts_s(const std::string& lines) const {
        const ControlValues controls = Mix().at(0, lines).played(0.01, studio).last.controls;
        std::vector<double> places_s;
        for (std::size_t number = 1; number <= slice_starts.size(); ++number)
            if (slice_of(controls, 0, number).exists()) places_s.push_back(slice_of(controls, 0, number).start_s);
        places_s.push_back(controls.get(Control::slice_end));
        // Each is a little before its hit.
        for (double& place_s : places_s) place_s = std::round(100 * place_s) / 100;
        return places_s;
    }

    const std::vector<double> times_s{0.5, 0.81, 1.0, 1.37, 1.6, 1.95, 2.2, 2.64, 2.9, 3.3, 3.72};
    Studio studio = mix_studio();
};

TEST_F(Slices, AreCutAtTheNextOnsetsOrAtTheStrongestOfALoopOrAtBeats) {
    using ::testing::ElementsAre;
    EXPECT_THAT(starts_s("a.load break; a.seek 0.82; a.slice.cut onsets"),
                ElementsAre(0.81, 1, 1.37, 1.6, 1.95, 2.2, 2.64, 2.9, 3.3));
    EXPECT_THAT(starts_s("a.load break; a.loop.start 0.51; a.loop.end 3.73; a.loop.active 1; a.slice.cut onsets"),
                ElementsAre(0.5, 0.81, 1.37, 1.6, 2.2, 2.64, 2.9, 3.3, 3.72));
    EXPECT_THAT(starts_s("a.load break; a.seek 3; a.slice.cut beats"), ElementsAre(3.3, 3.72, 5));
    EXPECT_THAT(starts_s("a.load 120; a.seek 5.2; a.slice.cut beats"), ElementsAre(4, 4.5, 5, 5.5, 6, 6.5, 7, 7.5, 8));
    EXPECT_THAT(starts_s("a.load 120; a.seek 4; a.loop.beats 4; a.slice.cut beats"),
                ElementsAre(4, 4.25, 4.5, 4.75, 5, 5.25, 5.5, 5.75, 6));
    for (const char* lines : {"a.load tone; a.slice.cut onsets", "a.load 120; a.slice.cut beats; a.slice.clear",
                              "a.load 120; a.slice.cut beats; a.load 90"})
        EXPECT_THAT(starts_s(lines), ElementsAre(::testing::IsNan())) << lines;
}

TEST_F(Slices, AStoppedDeckPlaysOneWholeAndStopsBeforeTheNextHit) {
    const Take take = Mix().at(0, "a.load break; a.slice.cut onsets").at(0.1, "a.slice.hold 2").played(1, studio);
    const Take whole = Mix().playing('a', "break").played(1, studio);
    EXPECT_NEAR(level_db(take.heard(0.1, 0.108)), level_db(whole.heard(0.807, 0.815)), 0.3);
    EXPECT_LT(level_db(take.heard(0.28, 0.4)), level_db(take.heard(0.1, 0.22)) - 50);
    EXPECT_NEAR(take.at(1).position_s, 0.807, 1e-4);
}

TEST_F(Slices, WithQuantiseAPlayingDeckStaysOnItsBeatThroughThem) {
    const Take take = Mix()
                          .playing('a')
                          .playing('b')
                          .at(0, "quantise 1; a.slice.cut beats")
                          .at(1.04, "a.slice.hold 6")
                          .at(1.95, "a.slice.hold 2")
                          .played(3);
    EXPECT_NEAR(take.at(1.2).position_s, 2.7, 0.001);
    EXPECT_NEAR(take.at(1.7).position_s, 2.7, 0.001);
    EXPECT_NEAR(take.at(2.7).position_s, 0.7, 0.001);
}

}  // namespace
}  // namespace groovelight::testing
