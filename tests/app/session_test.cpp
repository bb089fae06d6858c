#include "app/session/session.hpp"
#include "media/content_hash.hpp"
#include "support/sandbox.hpp"
#include "support/sounds.hpp"

#include <gmock/gmock.h>

#include <sys/resource.h>
#include <csignal>

namespace groovelight::testing {
namespace {

using ::testing::HasSubstr;

class LiveSession : public ::testing::Test, protected Sandbox {
protected:
    LiveSession() {
        write_wav("long.wav", tone(440, 30));
        write_wav("short.wav", tone(880, 2));
    }

    Session& start() {
        session_.emplace(read_settings({.overrides = {"audio.api=none", "midi.api=none"}}), Performance{});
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
    EXPECT_THAT(MarkStore().find(hash), ::testing::Contains(25));
}

TEST_F(LiveSession, CuesSurviveARestartARenameAndTheLossOfTheCache) {
    Session& first = start();
    first.load(0, "long.wav");
    ASSERT_TRUE(shows("long"));
    first.send({{Control::seek}, 12.5});
    first.send({{Control::cue_set}, 4});
    ASSERT_TRUE(eventually([] { return MarkStore().find(hash_of_file("long.wav"))[4] == 12.5; }));

    std::filesystem::rename("long.wav", "renamed.wav");
    std::filesystem::remove_all("cache");
    Session& second = start();
    second.load(1, "renamed.wav");
    EXPECT_TRUE(eventually([&] { return second.snapshot().controls.get(Control::cue_4, 1) == 12.5; }));
}

Cues with_cue(std::size_t number, double place_s) {
    Cues cues = no_cues();
    cues.at(number) = place_s;
    return cues;
}

TEST(MarkStore, ReadsVersionOneAndKeepsWhatItDidNotChange) {
    const Sandbox sandbox;
    replace_file("data/groovelight/cues/abc.json", R"({"version": 1, "cues": {"point": 0.5, "1": 2, "8": -0.25}})");
    MarkStore().update("abc", with_cue(1, 2), with_cue(2, 7));
    const Cues cues = MarkStore().find("abc");
    EXPECT_THAT(cues, ::testing::Pointwise(::testing::NanSensitiveDoubleEq(),
                                           Cues{0.5, off, 7, off, off, off, off, off, -0.25, off, off, off}));
}

TEST(MarkStore, TwoCopiesOfTheProgramLoseNoneOfEachOthersCues) {
    const Sandbox sandbox;
    {
        std::vector<std::jthread> copies;
        for (std::size_t cue = 1; cue <= hot_cues.size(); ++cue)
            copies.emplace_back([cue] { MarkStore().update("abc", no_cues(), with_cue(cue, 1)); });
    }
    const Cues cues = MarkStore().find("abc");
    EXPECT_EQ(std::count(cues.begin(), cues.end(), 1), hot_cues.size());
}

TEST(MarkStore, NeverOverwritesADamagedFileOrALaterVersion) {
    const Sandbox sandbox;
    const MarkStore store(".");
    write_file("later.json", R"({"version": 2})");
    EXPECT_THAT(error_of([&] { store.update("later", no_cues(), with_cue(1, 1)); }), HasSubstr("later Groovelight"));
    EXPECT_EQ(read_text_file("later.json"), R"({"version": 2})");
    write_file("cut.json", R"({"version": 1, "cu)");
    EXPECT_THAT(error_of([&] { store.find("cut"); }), HasSubstr("cut.json: is damaged"));
    store.update("cut", no_cues(), with_cue(1, 1));
    EXPECT_EQ(store.find("cut")[1], 1);
    EXPECT_EQ(read_text_file("cut.json.damaged"), R"({"version": 1, "cu)");
}

TEST(CueStoreDeathTest, AKillInMidWriteLeavesTheOldCues) {
    GTEST_FLAG_SET(death_test_style, "fast");
    const Sandbox sandbox;
    MarkStore().update("abc", no_cues(), with_cue(1, 5));
    const rlimit ten_bytes{10, 10};  // the system kills a process that writes past this
    EXPECT_EXIT((setrlimit(RLIMIT_FSIZE, &ten_bytes), MarkStore().update("abc", no_cues(), with_cue(1, 6))),
                ::testing::KilledBySignal(SIGXFSZ), "");
    EXPECT_EQ(MarkStore().find("abc")[1], 5);
}

}  // namespace
}  // namespace groovelight::testing
