#include "app/session/music_guard.hpp"

#include <gmock/gmock.h>

namespace groovelight::testing {
namespace {

using ::testing::HasSubstr;

class Guarding : public ::testing::Test {
protected:
    Guarding() {
        for (DeckSnapshot& deck : snapshot.decks) deck.track_id = 1;
        snapshot.banks[0].track_id = 2;
    }
    bool press(const char* name, double time_s, double value = 1, Change change = Change::set) {
        return guard.allows({parse_control(name), value, change}, time_s);
    }
    std::optional<ControlId> drop_blind(const char* name, double time_s) { return guard.place_for_drop(name, time_s); }

    Snapshot snapshot;
    std::array<bool, deck_count> playing{true, false};
    std::string notice;
    MusicGuard guard{{.snapshot = [this] { return snapshot; },
                      .decks_playing = [this] { return playing; },
                      .music_plays = [this] { return playing[0] || playing[1]; }},
                     [this](Severity, const std::string& text) { notice = text; }};
};

TEST_F(Guarding, EachWayOfStoppingTheMusicTakesASecondPressOfTheSameThingAfterAPause) {
    snapshot.decks[0].replaced_ago_s = 60;
    double time_s = 0;
    for (const char* name : {"a.double", "a.press", "bank1.to_deck", "a.load.undo", "quit"}) {
        // A button bounces, and then chatters.
        for (const double gap_s : {0.4, 0.005, 0.05, 0.05, 0.05, 0.05, 0.05})
            EXPECT_FALSE(press(name, time_s += gap_s, 0)) << name;
        EXPECT_FALSE(press(name, time_s += 5, 0)) << name;
        EXPECT_TRUE(press(name, time_s += 0.15, 0)) << name;
        EXPECT_FALSE(press(name, time_s += 0.5, 0)) << name;
    }
}

TEST_F(Guarding, TheDeckAsksOnlyWhileItWaitsAndPlays) {
    EXPECT_EQ(guard.question(0, 0), "");
    press("a.double", 0);
    EXPECT_THAT(notice, HasSubstr("Deck A is playing"));
    EXPECT_THAT(guard.question(0, 1), HasSubstr("Press again"));
    EXPECT_EQ(guard.question(1, 1), "");
    EXPECT_EQ(guard.question(0, 5), "");
    playing[0] = false;
    EXPECT_EQ(guard.question(0, 1), "");
}

TEST_F(Guarding, TheDeckStopsAskingOnceOneOfSeveralFilesHasReplacedItsTrack) {
    for (const char* file : {"one.wav", "two.wav"}) EXPECT_FALSE(guard.allows_load(0, {.subject = file}));
    EXPECT_TRUE(guard.allows_load(0, {.subject = "two.wav", .time_s = 1}));
    EXPECT_EQ(guard.question(0, 1), "");
}

TEST_F(Guarding, WhatCannotStopTheMusicOrIsNoSlipGoesThroughAtOnce) {
    snapshot.decks[0].replaced_ago_s = 5;
    EXPECT_TRUE(press("a.load.undo", 0));
    EXPECT_TRUE(press("b.double", 0));
    EXPECT_FALSE(press("b.double", 0.05)) << "A bounce would push out the track that an undo brings back.";
    EXPECT_TRUE(press("bank2.to_deck", 0, 0));
    EXPECT_TRUE(press("bank1.to_deck", 0, 0, Change::cycle));
    EXPECT_TRUE(guard.allows({.id = {Control::instant_double}, .origin = Origin::script}, 0));
    EXPECT_TRUE(guard.allows({.id = {Control::instant_double}, .is_remote = true}, 0));
    EXPECT_EQ(notice, "");
    // Another program still has to quit twice, but need not pause.
    EXPECT_FALSE(guard.allows({.id = {Control::quit}, .is_remote = true}, 0));
    EXPECT_TRUE(guard.allows({.id = {Control::quit}, .is_remote = true}, 0));
}

TEST_F(Guarding, ABlindDropFillsWhatIsEmptyAtOnce) {
    snapshot.decks[1].track_id = 0;
    EXPECT_EQ(drop_blind("x.wav", 0), (ControlId{Control::load, 1}));
    snapshot.controls[{Control::panel}] = static_cast<double>(Panel::sampler);
    EXPECT_EQ(drop_blind("x.wav", 0), (ControlId{Control::bank_load, 1}));
}

TEST_F(Guarding, ABlindDropReplacesOnlyTheDeckThatItHasJustNamedForThatFile) {
    playing = {};
    EXPECT_EQ(drop_blind("x.wav", 0), std::nullopt);
    EXPECT_THAT(notice, HasSubstr("on deck A"));
    EXPECT_EQ(drop_blind("y.wav", 1), std::nullopt);
    EXPECT_EQ(drop_blind("y.wav", 60), std::nullopt);
    snapshot.controls[{Control::deck}] = 1;
    EXPECT_EQ(drop_blind("y.wav", 61), std::nullopt);
    EXPECT_THAT(notice, HasSubstr("on deck B"));
    EXPECT_EQ(drop_blind("y.wav", 62), (ControlId{Control::load, 1}));
    EXPECT_EQ(drop_blind("y.wav", 63), std::nullopt);
}

TEST_F(Guarding, ABlindDropNeverReplacesAPlayingDeck) {
    EXPECT_EQ(drop_blind("x.wav", 0), std::nullopt);
    EXPECT_EQ(drop_blind("x.wav", 1), (ControlId{Control::load, 1}));
    playing[1] = true;
    for (const double time_s : {2, 3}) EXPECT_EQ(drop_blind("x.wav", time_s), std::nullopt);
    EXPECT_THAT(notice, HasSubstr("both are playing"));
}

}  // namespace
}  // namespace groovelight::testing
