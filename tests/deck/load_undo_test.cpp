#include "support/take.hpp"

#include <fmt/format.h>
#include <gmock/gmock.h>

namespace groovelight::testing {
namespace {

/// Deck b has a 400 Hz tone, and is stopped.
Take play_with_low(const std::string& script, std::size_t block_frames = 48) {
    return play(running + "0 b.load low; 0 b.volume 0;" + script,
                {.tracks = {{"low", track_of(tone(400, 20))}}, .block_frames = block_frames});
}

TEST(LoadUndo, APlayingTrackComesBackWhereItWouldHaveBeenWithItsPitchAndMarks) {
    const std::string before = "0 a.pitch 4; 0 a.cue.2 7;";
    const Take untouched = play_with_low(before + "3 end");
    for (const std::string slip : {"a.load low", "a.double", "bank1.load low; 1 bank1.to_deck a"}) {
        const Take take = play_with_low(fmt::format("{} 1 {}; 1.5 a.pitch -6; 2 a.load.undo; 3 end", before, slip));
        EXPECT_NEAR(take.at(3).position_s, untouched.at(3).position_s, 1e-4) << slip;
        EXPECT_NEAR(pitch_hz(take.heard(2.02, 2.1)), 1040, 1) << slip;
        EXPECT_EQ(take.last.controls.get(Control::cue_2), 7) << slip;
    }
}

TEST(LoadUndo, ALoopGoesOnTurningMeanwhileAtAnyBlockSize) {
    const std::string loop = "0 a.loop.start 0.25; 0 a.loop.end 0.95; 0.5 a.loop.active 1;";
    const std::string undone = loop + "1 a.load low; 2.5 a.load.undo; 4 end";
    const Take take = play_with_low(undone);
    EXPECT_NEAR(take.at(4).position_s, play_with_low(loop + "4 end").at(4).position_s, 1e-4);
    EXPECT_TRUE(take.main == play_with_low(undone, 1000).main);
}

TEST(LoadUndo, AStoppedTrackComesBackStoppedAndASecondPressSwapsBack) {
    const Take take = play(
        "0 a.load tone; 0 a.seek 5; 0.5 a.load low; 0.5 a.cue 1; 0.5 a.play 1; 0.5 a.cue 0;"
        "1 a.load.undo; 2 a.load.undo; 3 end",
        {.tracks = {{"low", track_of(tone(400, 20))}}});
    EXPECT_NEAR(take.at(1.9).position_s, 5, 1e-6);
    EXPECT_NEAR(take.at(3).position_s, 2.5, 1e-3);
    EXPECT_NEAR(pitch_hz(take.heard(2.1, 3)), 400, 0.5);
}

TEST(LoadUndo, WithNoEarlierTrackItChangesNothing) {
    EXPECT_TRUE(play(running + "0.5 a.load.undo; 1 end").main == play(running + "1 end").main);
}

}  // namespace
}  // namespace groovelight::testing
