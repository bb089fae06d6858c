#include "analysis/seam.hpp"
#include "support/mix.hpp"

#include <gmock/gmock.h>

namespace groovelight::testing {
namespace {

/// A note with five partials, whose second is the loudest.
std::shared_ptr<Track> held_note(double hz) {
    Sound sound(44'100);
    for (const int partial : {1, 2, 3, 5, 8}) {
        const Sound more = tone(partial * hz, 1);
        for (std::size_t n = 0; n < sound.size(); ++n) sound[n] = sound[n] + more[n] * (partial == 2 ? 0.5F : 0.2F);
    }
    return track_of(sound);
}

TEST(Seam, MakesALoopOfAHeldNoteWholeCyclesLongEvenAtTheEndsOfTheTrack) {
    Dice dice(1);
    for (int n = 0; n < 20; ++n) {
        const double hz = dice.between(45, 600);
        const Region loop = n % 4 == 0 ? Region{0, 1} : Region{dice.between(0, 0.3), dice.between(0.5, 0.9)};
        const Region snapped = seamless_loop(*held_note(hz), loop, false);
        EXPECT_NEAR(std::remainder(snapped.length_s() * hz, 1), 0, 0.02) << hz;
        EXPECT_NEAR(snapped.start_s, loop.start_s, 1 / 44'100.0);
        EXPECT_NEAR(snapped.end_s, loop.end_s, n % 4 == 0 ? 0.031 : 0.013);
        EXPECT_LE(snapped.end_s, 1);
    }
}

TEST(Seam, KeepsTheLengthOfABeatLoopAndMovesItsEndOffTheNextHit) {
    // The loop's start is on its hit, and its end has caught the beginning of a hit that is early.
    const Region snapped = seamless_loop(*track_of(hits({1, 1.997}, 3)), {1, 2}, true);
    EXPECT_NEAR(snapped.length_s(), 1, 1e-9);
    EXPECT_THAT(snapped.end_s, ::testing::AllOf(::testing::Gt(1.987), ::testing::Lt(1.997)));
}

TEST(Seam, LeavesSilenceAndATinyLoopAsTheyAre) {
    EXPECT_NEAR(seamless_loop(*track_of(Sound(44'100)), {0.2, 0.6}, false).end_s, 0.6, 1e-9);
    EXPECT_EQ(seamless_loop(*held_note(100), {0.2, 0.213}, false).end_s, 0.213);
}

}  // namespace
}  // namespace groovelight::testing
