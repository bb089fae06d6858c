#include "analysis/analyse.hpp"
#include "support/take.hpp"

#include <gmock/gmock.h>

#include <algorithm>

namespace groovelight::testing {
namespace {

constexpr double hit_spacing_s = 0.237;

/// A hit at every multiple of the spacing, over `ground`.
Studio studio_with_hits(Sound ground = Sound(441'000)) {
    std::vector<double> times_s;
    for (int n = 1; n < 42; ++n) times_s.push_back(hit_spacing_s * n);
    const Sound noise = hits(times_s, 10);
    for (std::size_t n = 0; n < ground.size(); ++n) ground[n] = ground[n] * 0.5F + noise[n];
    const auto track = track_of(ground);
    track->set_analysis(analyse(*track));
    return {{{"hits", track}}};
}

const std::string locked_hits = "0 a.load hits; 0 a.keylock 1;";

/// When the sound first gets loud, within 60 ms of `near_s`.
double attack_s(const Take& take, double near_s) {
    const Excerpt sound = take.heard(near_s - 0.06, near_s + 0.06);
    const float loud = 0.4F * peak(sound);
    const auto attack = std::find_if(sound.begin(), sound.end(), [&](StereoFrame frame) { return frame.left > loud; });
    return near_s - 0.06 + static_cast<double>(attack - sound.begin()) / take.rate_hz;
}

/// The moments from `from_s` on at which the record passes a hit.
std::vector<double> hits_due_s(const Take& take, double from_s) {
    std::vector<double> due_s;
    const double end_s = static_cast<double>(take.main.size()) / take.rate_hz - 0.1;
    for (long row = std::lround(from_s / take.block_s); static_cast<double>(row) * take.block_s < end_s; ++row) {
        const double time_s = static_cast<double>(row) * take.block_s;
        const TraceRow::Deck& deck = take.at(time_s);
        const double ahead_s =
            (std::ceil(deck.position_s / hit_spacing_s) * hit_spacing_s - deck.position_s) / deck.speed;
        if (ahead_s < take.block_s) due_s.push_back(time_s + ahead_s);
    }
    return due_s;
}

TEST(KeyLock, HoldsOrShiftsThePitchAtAnySpeedAndRate) {
    for (const double rate_hz : {22'050, 44'100, 96'000, 192'000})
        for (const auto& [script, hz] :
             {std::pair{"0 a.keylock 1; 0 a.pitch 8", 1000.0},
              std::pair{"0 a.keylock 1; 0 a.pitch -50; 0 a.key 12", 2000.0},
              std::pair{"0 a.keylock 1; 0 a.rpm 78", 1000.0}, std::pair{"0 a.key -12", 500.0},
              std::pair{"0 a.pitch 10; 0 a.key 7", 1648.1}}) {
            const Take take = play(running + script + "; 3 end", {.sample_rate_hz = rate_hz});
            EXPECT_NEAR(1200 * std::log2(pitch_hz(take.heard(2, 3), rate_hz) / hz), 0, 0.2) << script;
            EXPECT_NEAR(level_db(take.heard(2, 3)), 0, 0.1) << script;
        }
}

TEST(KeyLock, StepsAsideForTheHandWithoutAClickAndComesBack) {
    const std::string gesture =
        "0 a.pitch 8; 1 a.touch 1; 1.1 a.hand -1; 1.11 a.hand -2; 1.3 a.touch 0; 2.5 a.seek 9; 3.5 end";
    const Take locked = play(running + "0 a.keylock 1;" + gesture);
    EXPECT_THAT(locked.heard(1.01, 1.3), ::testing::ElementsAreArray(play(running + gesture).heard(1.01, 1.3)));
    EXPECT_LT(click_db(locked.heard(0.5, 3.5)), -60);
    EXPECT_NEAR(pitch_hz(locked.heard(2.6, 3.5)), 1000, 1);
    EXPECT_EQ(play(running + "0 a.keylock 1;" + gesture, {.block_frames = 500}).main, locked.main);
}

TEST(KeyLock, KeepsHitsSharpAndInTimeWithTheRecord) {
    const Studio studio = studio_with_hits();
    for (const char* setting : {"0 a.pitch 8", "0 a.pitch -16", "0 a.key 4", "0 a.pitch 50", "0 a.pitch -50",
                                "0 a.pitch 8; 0 a.seek 1; 0 a.loop.start 0.9; 0 a.loop.end 1.374; 0 a.loop.active 1"}) {
        const Take take = play(locked_hits + setting + "; 0 a.cue 1; 5 end", studio);
        const std::vector<double> due_s = hits_due_s(take, 0.12);
        ASSERT_GE(due_s.size(), 10U) << setting;
        for (const double time_s : due_s) {
            EXPECT_NEAR(attack_s(take, time_s), time_s, 0.002) << setting;
            EXPECT_LT(level_db(take.heard(time_s - 0.02, time_s - 0.002)),
                      level_db(take.heard(time_s, time_s + 0.01)) - 20)
                << setting << " at " << time_s;
        }
    }
}

TEST(KeyLock, KeepsHitsInTimeThroughASlideOfThePitch) {
    std::string script = locked_hits + "0 a.pitch 8; 0 a.cue 1;";
    for (int n = 1; n <= 100; ++n)
        script += std::to_string(1 + 0.01 * n) + " a.pitch " + std::to_string(7.9 - 0.4 * n) + ";";
    const Take take = play(script + "4 end", studio_with_hits());
    const std::vector<double> due_s = hits_due_s(take, 0.5);
    ASSERT_GE(due_s.size(), 10U);
    for (const double time_s : due_s) EXPECT_NEAR(attack_s(take, time_s), time_s, 0.002);
}

TEST(KeyLock, PlaysAHitAtOnceAfterAJumpToIt) {
    const Take take = play(locked_hits + "0 a.pitch -8; 0 a.cue 1; 0.45 a.seek 2.365; 1 end", studio_with_hits());
    EXPECT_NEAR(attack_s(take, 0.455), 0.455, 0.0015);
}

TEST(KeyLock, HoldsANoteSteadyUnderHits) {
    const Studio studio = studio_with_hits(tone(220, 10));
    for (const char* setting : {"0 a.pitch 8", "0 a.pitch -30"}) {
        const Take take = play(locked_hits + setting + "; 0 a.cue 1; 3 end", studio);
        for (int n = 10; n < 280; ++n)
            EXPECT_NEAR(band_db(take.heard(0.01 * n, 0.01 * n + 0.06), 120, 320), -6, 1) << setting << " at " << n;
    }
}

TEST(KeyLock, KeepsTheNotesOfAChordPureAndEachChannelsShareOfThem) {
    constexpr std::array<double, 4> notes_hz{82.4, 164.8, 246.9, 329.6};
    Sound chord(4 * std::size_t{44'100});
    for (const double hz : notes_hz) {
        const Sound note = tone(hz, 4);
        for (std::size_t n = 0; n < chord.size(); ++n)
            chord[n] = chord[n] + StereoFrame{0.25F * note[n].left, -0.125F * note[n].left};
    }
    for (const char* setting : {"0 a.pitch 8", "0 a.pitch -16"}) {
        const Take take = play(std::string("0 a.load chord; 0 a.keylock 1;") + setting + "; 0 a.cue 1; 3 end",
                               {{{"chord", track_of(chord)}}});
        const Excerpt sound = take.heard(0.5, 3);
        double low_hz = 20;
        for (const double hz : notes_hz) {
            EXPECT_NEAR(band_db(sound, hz - 4, hz + 4), -12, 0.2) << setting;
            EXPECT_LT(band_db(sound, low_hz, hz - 4), -50) << setting;
            low_hz = hz + 4;
        }
        float stray = 0;
        for (const StereoFrame frame : sound) stray = std::max(stray, std::abs(frame.left + 2 * frame.right));
        EXPECT_LT(stray, 1e-5) << setting;
    }
}

/// At high rates the vocoder works on every second frame, where such a tone looks like an audible one.
TEST(KeyLock, LeavesNothingAudibleOfAToneShiftedOutOfHearing) {
    const Take take = play("0 a.load treble; 0 a.keylock 1; 0 a.key 12; 0 a.pitch 8; 0 a.cue 1; 1 end",
                           {.tracks = {{"treble", track_of(tone(16'000, 2))}}, .sample_rate_hz = 96'000});
    EXPECT_GT(level_db(take.heard(0.5, 1)), -1);
    EXPECT_LT(band_db(take.heard(0.5, 1), 20, 20'000, 96'000), -90);
}

TEST(KeyLock, TakesANewKeyAtOnceAndWithoutAClick) {
    const Take take = play(running + "0 a.keylock 1; 0 a.pitch 8; 1 a.key 2; 1.5 end");
    EXPECT_NEAR(pitch_hz(take.heard(1.005, 1.025)), 1122.5, 1);
    EXPECT_LT(click_db(take.heard(0.5, 1.5)), -80);
}

TEST(KeyLock, SoundsTheSameAtAnyBlockSizeAndDoesNotClickThroughJumpsAndLoops) {
    const std::string script = running +
                               "0 a.pitch -7; 0.1 a.keylock 1; 0.3 a.seek 7.0003; 0.301 a.seek 2.0007; 0.5 a.loop.in;"
                               "0.7714 a.loop.out; 1.2 a.loop.halve; 1.5 a.loop.active 0; 1.7 a.keylock 0; 2 end";
    const Take take = play(script);
    EXPECT_LT(click_db(take.heard(0.05, 2)), -80);
    for (const std::size_t frames : {1U, 37U, 1024U}) EXPECT_EQ(play(script, {.block_frames = frames}).main, take.main);
}

/// The second needle has then gone round already, but the record has not.
TEST(KeyLock, LeavesALoopInItsLastMomentWithoutGoingRound) {
    const Take take = play(locked_hits +
                               "0 a.pitch 8; 0 a.seek 0.96; 0 a.loop.start 0.94; 0 a.loop.end 1.1;"
                               "0 a.loop.active 1; 0 a.cue 1; 0.11 a.loop.active 0; 0.3 end",
                           studio_with_hits());
    EXPECT_LT(level_db(take.heard(0.125, 0.19)), -50);
    EXPECT_GT(level_db(take.heard(0.205, 0.22)), -20);
}

}  // namespace
}  // namespace groovelight::testing
