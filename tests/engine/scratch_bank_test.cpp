#include "support/mix.hpp"
#include "support/vinyl.hpp"

#include <gmock/gmock.h>

namespace groovelight::testing {
namespace {

Mix with_samples() { return Mix().at(0, "sample1.load tone; sample1.cue 3; sample2.load 170; sample2.cue 30"); }

TEST(ScratchBank, ThrowsAtTheCueAndBringsTheTrackBackAsIfItHadNeverLeft) {
    for (const char* lines : {"a.cue.1 7", "a.pitch 6; a.spin 1.06; a.keylock 1", "a.loop.beats 3; a.slip 1",
                              "a.seek 9; a.reverse 1", "a.seek 58.5; a.loop 1", "auto_gain.on 1"}) {
        const Mix plain = with_samples().playing('a').at(0.01, lines);
        const Take take = Mix(plain)
                              .at(0.5, "a.sample.press 1")
                              .rub('a', 0.7, 1.2)
                              .at(1.3, "a.sample.press 2; a.pitch -20")
                              .at(2, "a.sample.press 2")
                              .played(2.5);
        const Take untouched = plain.played(2.5);
        EXPECT_NEAR(take.at(0.501).position_s, 3, 0.002) << lines;
        EXPECT_NEAR(take.at(1.301).position_s, 30, 0.002) << lines;
        EXPECT_NEAR(take.at(2.5).position_s, untouched.at(2.5).position_s, 2e-4) << lines;
        EXPECT_EQ(take.last.decks[0].track_id, untouched.last.decks[0].track_id);
        for (const ControlSpec& spec : control_table()) {
            if (!spec.has(Flag::doubled | Flag::with_track)) continue;
            EXPECT_THAT(take.last.controls.get(spec.control),
                        ::testing::NanSensitiveDoubleEq(untouched.last.controls.get(spec.control)))
                << spec.name;
        }
        EXPECT_LT(click_db(take.heard(0.4, 0.6)), -75) << lines;
        EXPECT_LT(click_db(take.heard(1.9, 2.2)), -75) << lines;
    }
}

TEST(ScratchBank, AStoppedTrackComesBackStoppedAndTheCueButtonReturnsToTheSamplesCue) {
    const Take take = with_samples()
                          .at(0, "a.load 120; a.seek 5.0006")
                          .at(0.1, "a.sample.press 1")
                          .at(0.2, "a.play 1")
                          .at(1, "a.cue 1; a.cue 0")
                          .at(1.1, "a.play 1")
                          .at(2, "a.sample.back")
                          .played(2.2);
    EXPECT_EQ(take.at(0.2).position_s, 3);
    EXPECT_NEAR(take.at(1.09).position_s, 3, 1e-4);
    EXPECT_NEAR(take.at(2.2).position_s, 5.0006, 1e-4);
    EXPECT_LT(peak(take.heard(2.006, 2.2)), 1e-5);
}

TEST(ScratchBank, ACueThatIsMovedCountsForTheCueButtonAndForTheNextThrow) {
    const Take take = with_samples()
                          .playing('a')
                          .at(0.1, "a.sample.press 1; a.seek 8; a.sample.set 1")
                          .at(0.5, "a.cue 1; b.sample.press 1")
                          .played(0.6);
    for (const DeckSnapshot& deck : take.last.decks) EXPECT_NEAR(deck.position_s, 8, 1e-4);
}

TEST(ScratchBank, SyncWaitsForTheTrackWhicheverDeckHasTheSample) {
    for (const char deck : {'a', 'b'}) {
        const Take take = with_samples()
                              .playing('a')
                              .playing('b', "124")
                              .at(0, "b.sync 1")
                              .at(2, "@.sample.press 2", deck)
                              .rub(deck, 2.2, 3.4)
                              .at(4, "@.sample.back", deck)
                              .played(4.5);
        EXPECT_LT(disturbance_ms(take, deck == 'a' ? 1 : 0, 1.9, 4.5), 0.2) << deck;
        EXPECT_TRUE(take.last.controls.on(Control::sync, 1));
        EXPECT_LT(off_beat_ms(take, 4.1, "120", "124"), 1) << deck;
    }
}

TEST(ScratchBank, OnTimecodeTheSampleIsScratchedAndTheTrackRunsOnAtTheTurntablesPace) {
    const auto speed_at = [](double time_s) {
        return time_s < 2 || time_s > 3 ? 1.05 : 1.05 * std::cos(6 * pi * time_s);
    };
    Studio studio = mix_studio();
    studio.input = Spin{turning(speed_at, 4), 4}.sound();
    for (const char* mode : {"a.input relative", "a.input absolute; a.vinyl.lead_in 90"}) {
        for (const char* ending : {"a.trim 0", "a.input internal"}) {
            const Take take = with_samples()
                                  .at(0, "a.load 120")
                                  .at(0, mode)
                                  .at(1.8, "a.sample.press 1")
                                  .at(3.5, ending)
                                  .at(3.6, "a.sample.press 1")
                                  .played(4, studio);
            EXPECT_NEAR(take.at(3).position_s, 3 + 0.2 * 1.05, 0.002) << mode;
            EXPECT_NEAR(take.at(4).position_s, take.at(1.7).position_s + 2.3 * 1.05, 0.002) << mode << ending;
        }
    }
}

TEST(ScratchBank, AnEmptyPadKeepsTheNeedlesPlaceAndALoadOverASampleLeavesTheTrackToUndo) {
    const Take kept =
        Mix()
            .at(0, "a.load tone; a.seek 6; a.sample.press 5; a.load 120; b.sample.press 5; sample.clear 5")
            .played(0.1);
    EXPECT_EQ(kept.last.decks[1].position_s, 6);
    EXPECT_EQ(kept.last.decks[1].sample, 5);
    EXPECT_TRUE(kept.last.is_sample_free(4));

    const Take take = with_samples()
                          .playing('a')
                          .at(0.5, "a.sample.press 1")
                          .at(1, "a.load 90; a.sample.back")
                          .at(1.5, "a.load.undo")
                          .played(2);
    EXPECT_NEAR(take.at(1.4).position_s, 0.4, 1e-3);
    EXPECT_EQ(take.last.decks[0].track_id, mix_studio().tracks.at("120")->id());
    EXPECT_NEAR(take.at(2).position_s, 2, 1e-3);
}

}  // namespace
}  // namespace groovelight::testing
