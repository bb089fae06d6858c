#include "support/needle_paths.hpp"
#include "support/take.hpp"

#include <gmock/gmock.h>

namespace groovelight::testing {
namespace {

TEST(Needle, AliasesAndImagesStayBelow105DecibelsAtEverySpeed) {
    for (const double hz : {1000, 7000, 13'000, 18'000, 21'000}) {
        const auto track = track_of(tone(hz, 6));
        for (const double speed : {0.1, 0.37, 0.92, 1.0, 1.08, 1.9, 2.7, 4.0, 5.3, 8.0, -0.25, -1.0, -6.1}) {
            const Sound sound = needle_sound(*track, drag(speed), 3, 0.35);
            EXPECT_LT(unwanted_db(Excerpt(sound).last(8192), hz * std::abs(speed)), -105) << hz << " Hz at " << speed;
        }
    }
}

TEST(Needle, ImagesOfASlowedTrackStayBelow114Decibels) {
    for (const double hz : {15'000, 18'000, 20'000, 21'000}) {
        const Sound sound = needle_sound(*track_of(tone(hz, 1)), drag(0.31), 0.3, 0.35);
        EXPECT_LT(unwanted_db(Excerpt(sound).last(8192), hz * 0.31), -114) << hz;
    }
}

TEST(Needle, SoundsTheSameHoweverBlocksAreCut) {
    const auto track = track_of(tone(300, 8));
    const HandPath path = baby(5, 60);  // through every oversampling factor, and too fast to be heard
    for (const Kernels* kernels : {&portable_kernels(), &best_kernels()}) {
        const Sound whole = needle_sound(*track, path, 2, 0.4, 48'000, *kernels);
        EXPECT_GT(peak(whole), 0.4);
        for (const std::size_t block_frames : {1U, 7U, 33U})
            EXPECT_EQ(needle_sound(*track, path, 2, 0.4, 48'000, *kernels, block_frames), whole) << block_frames;
    }
}

TEST(Needle, IsFlatTo18KilohertzAtEveryRate) {
    for (const double track_hz : {44'100, 48'000})
        for (const double out_hz : {44'100, 48'000, 96'000})
            for (const double hz : {50, 1000, 10'000, 18'000}) {
                const Sound sound = needle_sound(*track_of(tone(hz, 1, track_hz), track_hz), drag(1), 0.1, 0.6, out_hz);
                EXPECT_NEAR(band_db(Excerpt(sound).last(16'384), 0, 20'000, out_hz), 0, 0.06)
                    << hz << " from " << track_hz << " to " << out_hz;
            }
}

TEST(Needle, IsStillCleanAt32TimesAndFadesOutBeyond) {
    const auto bass = track_of(tone(200, 20));
    const Sound fast = needle_sound(*bass, drag(32), 1, 0.25);
    EXPECT_NEAR(level_db(Excerpt(fast).last(8192)), 0, 0.2);
    EXPECT_LT(unwanted_db(Excerpt(fast).last(8192), 6400), -90);
    const Sound too_fast = needle_sound(*bass, drag(64), 1, 0.25);
    EXPECT_LT(level_db(Excerpt(too_fast).last(4096)), -60);
}

TEST(Needle, ThePortablePathGivesTheSameSound) {
    const auto track = track_of(hits({0.5, 0.6, 0.7}, 2));
    Sound difference = needle_sound(*track, baby(3, 6), 0.5, 1);
    EXPECT_GT(peak(difference), 0.1);
    const Sound portable = needle_sound(*track, baby(3, 6), 0.5, 1, 48'000, portable_kernels());
    for (std::size_t n = 0; n < portable.size(); ++n) difference[n] = difference[n] - portable[n];
    EXPECT_LT(peak(difference), 1e-6);
}

TEST(Needle, ChangesGearInaudibly) {
    const Sound sound = needle_sound(*track_of(tone(300, 8)), baby(1, 12), 4, 2);
    EXPECT_LT(click_db(Excerpt(sound).subspan(1000)), -95);
}

TEST(Needle, DoesNotClickOnSeeksLoadsLoopSeamsOrEnds) {
    const Studio studio{{{"short", track_of(tone(437, 0.3137))}}};
    for (const char* script :
         {"0.3 a.seek 7.0003; 0.301 a.seek 2.0007", "0.3 a.load short", "0.1 a.load short; 0.1 a.loop 1",
          "0.2 a.loop.in; 0.2714 a.loop.out; 0.5 a.loop.halve; 0.7 a.loop.active 0", "0.2 a.speed -1"})
        EXPECT_LT(
            click_db(play(std::string("0 a.load tone; 0 a.speed 1;") + script + "; 1 end", studio).heard(0.21, 1)), -70)
            << script;
}

TEST(Needle, IsSilentBeyondEitherEndWhileThePositionCountsOn) {
    const Take take = play("0 a.load tone; 0 a.seek 0.1; 0 a.speed -1; 1.5 a.seek 19.9; 1.5 a.speed 1; 3 end");
    EXPECT_LT(level_db(take.heard(1, 1.5)), -120);
    EXPECT_NEAR(take.at(1.4).position_s, -1.3, 1e-6);
    EXPECT_LT(level_db(take.heard(2.5, 3)), -120);
    EXPECT_NEAR(take.at(3).position_s, 21.4, 1e-6);
}

TEST(Needle, SetDownOnAStillRecordMakesNoThump) {
    EXPECT_LT(peak(play("0 a.load tone; 0.1 a.seek 1.00025; 0.5 end").main), 1e-3);
}

}  // namespace
}  // namespace groovelight::testing
