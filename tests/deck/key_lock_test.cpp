#include "analysis/analyse.hpp"
#include "support/take.hpp"
#include "support/vinyl.hpp"

#include <fmt/format.h>
#include <gmock/gmock.h>

#include <algorithm>
#include <random>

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

/// Moves the pitch evenly, with a step every 10 ms.
std::string pitch_slide(double from_s, double seconds, double from_percent, double to_percent) {
    std::string script;
    const long steps = std::max(std::lround(seconds / 0.01), 1L);
    for (long step = 1; step <= steps; ++step) {
        const double share = static_cast<double>(step) / static_cast<double>(steps);
        script +=
            fmt::format("{:.3f} a.pitch {:.4f};", from_s + share * seconds, std::lerp(from_percent, to_percent, share));
    }
    return script;
}

/// Slides of every size and speed, a third of which end at 0 %.
std::string random_pitch_slides(unsigned seed, double range_percent, double until_s) {
    std::mt19937 random(seed);
    const auto share = [&] { return static_cast<double>(random()) / std::mt19937::max(); };
    std::string script;
    double percent = 0;
    for (double time_s = 0.3; time_s < until_s - 1;) {
        const double next_percent = random() % 3 == 0 ? 0 : range_percent * (2 * share() - 1);
        const double seconds = 0.01 * std::pow(100, share());
        script += pitch_slide(time_s, seconds, percent, next_percent);
        percent = next_percent;
        time_s += seconds + 0.8 * share();
    }
    return script;
}

/// Turns the rim of a jog wheel by so many degrees every 10 ms.
std::string rim_nudge(double from_s, double seconds, double degrees) {
    std::string script;
    for (int step = 0; step < std::lround(seconds / 0.01); ++step)
        script += fmt::format("{:.3f} a.nudge {};", from_s + 0.01 * step, degrees);
    return script;
}

/// The furthest that any 50 ms of a tone strays from that pitch.
double worst_detuning_hz(const Take& take, double from_s, double to_s, double hz) {
    double worst_hz = 0;
    for (int window = 0; from_s + 0.025 * window + 0.05 <= to_s; ++window) {
        const double time_s = from_s + 0.025 * window;
        worst_hz = std::max(worst_hz, std::abs(pitch_hz(take.heard(time_s, time_s + 0.05), take.rate_hz) - hz));
    }
    return worst_hz;
}

bool sound_alike(const Take& one, const Take& other, double from_s, double to_s) {
    const Excerpt sound = one.heard(from_s, to_s);
    return std::equal(sound.begin(), sound.end(), other.heard(from_s, to_s).begin());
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

TEST(KeyLock, HoldsThroughANudgeAtAnyPitch) {
    for (const char* setting : {"0 a.pitch 0;", "0 a.pitch 1;", "0 a.rpm 45;", "0 a.reverse 1;"})
        for (const double degrees : {0.05, 1.0, -4.0}) {
            const Take take =
                play(running + "0 a.seek 10; 0 a.keylock 1;" + setting + rim_nudge(1, 0.5, degrees) + "2.5 end");
            EXPECT_GT(std::abs(take.at(1.4).speed - take.at(0.9).speed), 0.002);
            EXPECT_LT(worst_detuning_hz(take, 0.5, 2.5, 1000), 1.5) << setting << degrees;
        }
}

TEST(KeyLock, HoldsThroughSyncsBendAndComesBackDuringIt) {
    for (const auto& [pitch, place_s] :
         {std::pair{0, 10.2}, std::pair{0, 9.8}, std::pair{8, 10.2}, std::pair{8, 9.8}}) {
        const Take take =
            play(running + fmt::format("0 a.grid.bpm 120; 0 a.keylock 1; 0 b.load tone; 0 b.grid.bpm 120;"
                                       "0 mixer.external 1; 0 b.pitch {}; 0 b.cue 1; 0 b.play 1; 0 b.cue 0; "
                                       "0.1 a.sync 1; 1 b.seek {}; 2 a.touch 1; 2.01 a.touch 0; 3.5 end",
                                       pitch, place_s + (1 + pitch / 100.0)));
        EXPECT_GT(std::abs(take.at(3).speed - take.at(3, 1).speed), 0.01);
        EXPECT_LT(worst_detuning_hz(take, 0.5, 2, 1000), 1.5) << pitch << " " << place_s;
        EXPECT_LT(worst_detuning_hz(take, 2.5, 3.5, 1000), 1.5) << pitch << " " << place_s;
    }
}

TEST(KeyLock, HoldsWhileThePlatterCrossesTheWholeRange) {
    const Take take =
        play(running + "0 a.keylock 1; 0.2 a.pitch -50; 1 a.pitch 50; 2 a.rpm 45; 3 a.rpm 33; 3 a.pitch 0; 4.5 end");
    EXPECT_LT(worst_detuning_hz(take, 0.1, 4.5, 1000), 1.5);
}

TEST(KeyLock, HoldsAndShiftsInReverse) {
    for (const auto& [setting, hz] :
         {std::pair{"0 a.keylock 1; 0 a.pitch 8", 1000.0}, std::pair{"0 a.keylock 1; 0 a.pitch -40; 0 a.key -2", 890.9},
          std::pair{"0 a.key 7", 1498.3}}) {
        const Take take = play(running + "0 a.seek 10;" + setting + "; 1 a.reverse 1; 2 a.reverse 0; 3 end");
        EXPECT_LT(worst_detuning_hz(take, 1.02, 2, hz), 0.5) << setting;
        EXPECT_LT(worst_detuning_hz(take, 2.02, 3, hz), 0.5) << setting;
        EXPECT_NEAR(level_db(take.heard(1.02, 2)), 0, 0.1) << setting;
        EXPECT_LT(click_db(take.heard(0.5, 3)), -60) << setting;
    }
}

/// Backwards, a hit swells and then stops dead, where the plain needle's does.
TEST(KeyLock, EndsEachReversedHitOnTime) {
    const Studio studio = studio_with_hits();
    for (const char* setting :
         {"0 a.pitch 16", "0 a.pitch -30; 0 a.loop.start 8.7; 0 a.loop.end 9.411; 0 a.loop.active 1"}) {
        const Take take = play(locked_hits + "0 a.seek 9.1; 0 a.reverse 1;" + setting + "; 0 a.cue 1; 3 end", studio);
        int count = 0;
        for (int ms = 200; ms < 2900; ++ms) {
            const double time_s = ms / 1000.0;
            const double hit_s = std::floor(take.at(time_s).position_s / hit_spacing_s) * hit_spacing_s;
            if (take.at(time_s + 0.001).position_s >= hit_s) continue;
            ++count;
            EXPECT_LT(level_db(take.heard(time_s + 0.003, time_s + 0.02)),
                      level_db(take.heard(time_s - 0.003, time_s)) - 20)
                << setting << " at " << time_s;
        }
        EXPECT_GE(count, 7);
    }
}

TEST(KeyLock, LeavesARecordAtNormalSpeedToThePlainNeedle) {
    const Studio studio = studio_with_hits(tone(220, 10));
    const std::string start = "0 a.load hits; 0 a.play 1; 1.2 a.seek 3; 1.5 a.reverse 1; 2 end";
    const Take started = play("0 a.keylock 1;" + start, studio);
    EXPECT_TRUE(sound_alike(started, play(start, studio), 0, 1.5));

    const std::string slides = "0 a.load hits; 0 a.cue 1;" + pitch_slide(0.2, 0.3, 0, 8) + pitch_slide(0.5, 0.5, 8, 0) +
                               rim_nudge(2.5, 0.2, -1) + "4 end";
    const Take locked = play("0 a.keylock 1;" + slides, studio);
    const Take plain = play(slides, studio);
    EXPECT_TRUE(sound_alike(locked, plain, 1.8, 2.5));
    EXPECT_TRUE(sound_alike(locked, plain, 3.6, 4));
}

TEST(KeyLock, ComesAndGoesAtNormalSpeedWithNoClickOrDip) {
    for (const double hz : {100, 400, 1200, 4000})
        for (const double percent : {0.3, -2.0, 5.0, -8.0}) {
            const Take take = play("0 a.load it; 0 a.keylock 1; 0 a.cue 1;" + pitch_slide(0.3, 0.2, 0, percent) +
                                       pitch_slide(0.5, 0.23, percent, 0) + "1.6 end",
                                   {{{"it", track_of(tone(hz, 2))}}});
            EXPECT_LT(click_db(take.heard(0.1, 1.6)), -80) << hz << " Hz, " << percent;
            const double cycles_s = std::max(1 / hz, 0.0025);
            double worst_db = 0;
            for (int ms = 200; ms < 1580; ++ms)
                worst_db = std::max(worst_db, std::abs(level_db(take.heard(ms / 1000.0, ms / 1000.0 + cycles_s))));
            EXPECT_LT(worst_db, 0.3) << hz << " Hz, " << percent;
        }
}

TEST(KeyLock, ComesInWithNoThumpUnderABassNote) {
    const Studio studio{{{"bass", track_of(tone(45, 1))}}};
    for (const double time_s : {0.5, 0.5055}) {
        const std::string script = fmt::format("0 a.load bass; 0 a.cue 1; {} a.pitch 0.02; 0.6 end", time_s);
        Sound difference = play("0 a.keylock 1;" + script, studio).main;
        const Sound plain = play(script, studio).main;
        std::transform(difference.begin(), difference.end(), plain.begin(), difference.begin(), std::minus());
        EXPECT_LT(gain_to_db(peak(difference) / peak(plain)), -35) << time_s;
    }
}

TEST(KeyLock, KeepsHitsInPlaceThroughAnySlides) {
    const Studio studio = studio_with_hits();
    unsigned seed = 0;
    for (const char* setting :
         {"0 a.keylock 1;", "0 a.keylock 1; 0 a.rpm 45; 0 a.key -3;", "0 a.key 3;", "0 a.key -7;"})
        for (const double range_percent : {8, 50, 50}) {
            ++seed;
            const Take take = play(std::string("0 a.load hits;") + setting + "0 a.cue 1;" +
                                       random_pitch_slides(seed, range_percent, 4.5) + "4.5 end",
                                   studio);
            const std::vector<double> due_s = hits_due_s(take, 0.2);
            ASSERT_GE(due_s.size(), 8U);
            for (const double time_s : due_s)
                EXPECT_NEAR(attack_s(take, time_s), time_s + 0.00075, 0.002) << "seed " << seed;
        }
}

TEST(KeyLock, ComesAndGoesTheSameAtAnyBlockSize) {
    const std::string script = running + "0 a.seek 5; 0 a.keylock 1;" + rim_nudge(0.2, 0.1, 1) +
                               "1.3 a.reverse 1; 1.4 a.pitch 3; 1.6 a.pitch 0; 2.5 end";
    const Take take = play(script);
    for (const std::size_t frames : {1U, 37U, 1024U}) EXPECT_EQ(play(script, {.block_frames = frames}).main, take.main);
}

Take play_on_vinyl(const HandPath& path, const std::string& setting, const SignalPath& wear = good_vinyl) {
    return play("0 a.load tone; 0 a.seek 10; 0 a.input relative;" + setting + "3 end",
                {.input = Spin{path, 3, wear}.sound()});
}

TEST(KeyLock, HoldsOnTimecodeThroughAPushASlideAndBackwards) {
    const auto rise = [](double time_s, double from_s, double seconds) {
        return smooth_rise(std::clamp((time_s - from_s) / seconds, 0.0, 1.0));
    };
    const HandPath pushed = [&](double time_s) {
        return 100 + time_s + 0.01 * (rise(time_s, 1, 0.3) - rise(time_s, 1.4, 0.3));
    };
    const HandPath slid = [](double time_s) {
        const double sliding_s = std::clamp(time_s - 1, 0.0, 0.4);
        return 100 + 0.92 * time_s + 0.4 * sliding_s * (time_s - 1 - sliding_s / 2);
    };
    for (const HandPath& path : {pushed, slid, playing(-1.06)})
        for (const SignalPath& wear : {good_vinyl, worn_vinyl})
            EXPECT_LT(worst_detuning_hz(play_on_vinyl(path, "0 a.keylock 1;", wear), 0.7, 3, 1000), 1.5)
                << wear.noise_db;
}

TEST(KeyLock, LeavesAScratchOnTimecodeOrInItsReplayToThePlainNeedle) {
    const HandPath scratched = handled(baby(3, 2), 1);
    EXPECT_TRUE(sound_alike(play_on_vinyl(scratched, "0 a.keylock 1;"), play_on_vinyl(scratched, ""), 1.025, 2.05));

    std::string replay = "0 a.load tone; 0 a.seek 10; 0 a.speed 1.06;";
    for (int stroke = 0; stroke < 6; ++stroke)
        replay += fmt::format("{} a.acceleration {};", 0.5 + 0.125 * stroke, stroke % 2 == 0 ? -20 : 20);
    replay += "1.25 a.acceleration 0; 2 end";
    const Take locked = play("0 a.keylock 1;" + replay);
    EXPECT_TRUE(sound_alike(locked, play(replay), 0.515, 1.25));
    EXPECT_LT(worst_detuning_hz(locked, 1.5, 2, 1000), 0.5);
}

}  // namespace
}  // namespace groovelight::testing
