#include "app/session/session.hpp"
#include "media/content_hash.hpp"
#include "support/sandbox.hpp"
#include "support/sounds.hpp"

#include <gmock/gmock.h>

namespace groovelight::testing {
namespace {

class LiveSession : public ::testing::Test, protected Sandbox {
protected:
    LiveSession() {
        write_wav("long.wav", tone(440, 30));
        write_wav("short.wav", tone(880, 2));
    }

    Session& start(const std::string& script = "") {
        session_.emplace(read_settings({.overrides = {"audio.api=none", "midi.api=none"}}),
                         parse_performance(script, "take", {}));
        session_->start();
        return *session_;
    }
    Scene scene() { return session_->scene(wall_clock_s(), View::window); }
    bool shows(const std::string& title) {
        return eventually([&] {
            const DeckScene deck = scene().decks[0];
            return deck.track && deck.track->info().title == title && deck.loading.stage == LoadStage::idle;
        });
    }
    bool says(const std::string& words) {
        return eventually([&] {
            const auto notices = scene().notices;
            return std::any_of(notices.begin(), notices.end(),
                               [&](const Notice& notice) { return notice.text.find(words) != std::string::npos; });
        });
    }

private:
    std::optional<Session> session_;
};

TEST_F(LiveSession, WithNoSoundCardSaysSoAndRunsOnItsOwnClock) {
    Session& session = start();
    session.send({{Control::play}, 1});
    EXPECT_TRUE(says("No sound"));
    EXPECT_TRUE(eventually([&] { return session.snapshot().decks[0].position_s > 0.01; }));
}

TEST_F(LiveSession, OfTwoLoadsInARowOnlyTheSecondCountsAndABadOneChangesNothing) {
    Session& session = start();
    session.load(0, "long.wav");
    session.load(0, "short.wav");
    ASSERT_TRUE(shows("short"));
    session.load(0, "missing.flac");
    EXPECT_TRUE(says("missing.flac"));
    EXPECT_TRUE(shows("short"));

    const std::weak_ptr<const Track> replaced = scene().decks[0].track;
    session.load(0, "long.wav");
    EXPECT_TRUE(eventually([&] { return replaced.expired(); }));
}

TEST_F(LiveSession, ATrackWhoseDriveIsPulledOutPlaysOnAndKeepsItsGrid) {
    Session& session = start();
    session.load(0, "long.wav");
    ASSERT_TRUE(shows("long"));
    const std::string hash = load_track("long.wav").hash;
    std::filesystem::resize_file("long.wav", 0);
    std::filesystem::remove("long.wav");
    for (const Control control : {Control::seek, Control::grid_bpm, Control::play}) session.send({{control}, 25});
    EXPECT_TRUE(eventually(
        [&] { return session.snapshot().decks[0].position_s > 25.5 && session.snapshot().decks[0].level > 0.45; }));
    EXPECT_EQ(MarkStore().find(hash).get(Control::grid_bpm), 25);
}

TEST_F(LiveSession, CuesSurviveARestartARenameAndTheLossOfTheCache) {
    Session& first = start();
    first.load(0, "long.wav");
    ASSERT_TRUE(shows("long"));
    first.send({{Control::seek}, 12.5});
    first.send({{Control::cue_set}, 4});
    ASSERT_TRUE(eventually([] { return MarkStore().find(hash_of_file("long.wav")).get(Control::cue_4) == 12.5; }));

    std::filesystem::rename("long.wav", "renamed.wav");
    std::filesystem::remove_all("cache");
    Session& second = start();
    second.load(1, "renamed.wav");
    EXPECT_TRUE(eventually([&] { return second.snapshot().controls.get(Control::cue_4, 1) == 12.5; }));
}

TEST_F(LiveSession, AReplayUsesTheStoredCuesAndChangesNone) {
    const std::string hash = hash_of_file("long.wav");
    MarkStore().store(hash, {{Control::cue_1, 20}, {Control::cue_2, 22}, {Control::cue_3, 24}});
    Session& session = start("0 a.load long.wav\n0 a.cue.1 5\n0 a.cue.clear 2\n0.1 a.grid.bpm 90\n0.2 end");
    ASSERT_TRUE(eventually([&] { return session.finished(); }));
    session.stop();
    const Marks played(session.snapshot().controls, 0);
    EXPECT_TRUE(played.is(Control::cue_1, 5) && played.is(Control::cue_2, off) && played.is(Control::cue_3, 24));
    const Marks stored = MarkStore().find(hash);
    EXPECT_TRUE(stored.is(Control::cue_1, 20) && stored.is(Control::cue_2, 22) && stored.is(Control::grid_bpm, off));
}

TEST_F(LiveSession, ACueIsStoredEvenIfItsTrackLeavesTheDeckInTheSameInstant) {
    Session& session = start();
    session.load(0, "long.wav");
    session.load(1, "short.wav");
    ASSERT_TRUE(shows("long"));
    ASSERT_TRUE(eventually([&] { return session.snapshot().decks[1].track_id != 0; }));
    const double same_s = wall_clock_s() + 0.05;
    session.send({{Control::cue_2}, 9, Change::set, same_s});
    session.send({{Control::instant_double}, 1, Change::set, same_s});
    ASSERT_TRUE(shows("short"));
    EXPECT_TRUE(eventually([] { return MarkStore().find(hash_of_file("long.wav")).is(Control::cue_2, 9); }));
    EXPECT_TRUE(MarkStore().find(hash_of_file("short.wav")).is(Control::cue_2, off));
}

TEST_F(LiveSession, MarksThatABankBringsToADeckAreNotStoredOverNewerOnes) {
    const std::string hash = hash_of_file("long.wav");
    MarkStore().store(hash, {{Control::cue_1, 5}, {Control::cue_2, 6}});
    Session& session = start("0 bank1.load long.wav");
    session.load(0, "long.wav");
    ASSERT_TRUE(eventually([&] { return session.snapshot().controls.get(Control::cue_2) == 6; }));
    session.send({{Control::cue_1}, 20});
    session.send({{Control::cue_clear}, 2});
    session.send({{Control::bank_to_deck}, 1});
    ASSERT_TRUE(eventually([&] { return !is_off(session.snapshot().controls.get(Control::cue_1, 1)); }));
    session.stop();
    EXPECT_TRUE(MarkStore().find(hash).is(Control::cue_1, 20));
    EXPECT_TRUE(MarkStore().find(hash).is(Control::cue_2, off));
}

TEST_F(LiveSession, ABankCanCaptureAgainAndAgainAndEachCaptureIsAnalysedAndThenFreed) {
    Session& session = start();
    std::weak_ptr<const Track> last;
    for (int round = 0; round < 3; ++round) {
        session.send({{Control::bank_capture}, 1});
        ASSERT_TRUE(eventually([&] { return scene().banks[0] && !scene().banks[0]->complete(); }));
        ASSERT_TRUE(eventually([&] { return scene().banks[0]->ready_s() > 0.2; }));
        session.send({{Control::bank_capture}, 0});
        ASSERT_TRUE(eventually([&] { return scene().banks[0]->analysis() != nullptr; }));
        // The bank's needle holds the last capture until it drops on the new one.
        EXPECT_TRUE(eventually([&] { return last.expired(); }));
        last = scene().banks[0];
    }
}

TEST_F(LiveSession, EditsOfTheWavetableBuildOnOneAnotherAndTheOldTablesAreFreed) {
    Session& session = start();
    const auto has_level = [&](std::size_t harmonic, double level) {
        const auto table = scene().wavetable;
        return table && std::abs(std::abs(table->frame_near(0)[harmonic]) - level) < 1e-5;
    };
    session.send({{Control::harmonic_level, 1}, 0.5});
    ASSERT_TRUE(eventually([&] { return has_level(1, 0.5); }));
    const std::weak_ptr<const Wavetable> first = scene().wavetable;
    for (std::size_t harmonic = 2; harmonic < 8; ++harmonic) session.send({{Control::harmonic_level, harmonic}, 0.25});
    ASSERT_TRUE(eventually([&] { return has_level(7, 0.25); }));
    EXPECT_TRUE(has_level(1, 0.5));
    for (std::size_t harmonic = 2; harmonic < 8; ++harmonic) EXPECT_TRUE(has_level(harmonic, 0.25)) << harmonic;
    EXPECT_TRUE(eventually([&] { return first.expired(); }));
}

}  // namespace
}  // namespace groovelight::testing
