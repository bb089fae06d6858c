#include "view/window/blind_drop.hpp"
#include "view/panel/layout.hpp"

#include <gmock/gmock.h>

namespace groovelight::testing {
namespace {

class DroppingBlind : public ::testing::Test {
protected:
    DroppingBlind() {
        for (DeckSnapshot& deck : snapshot.decks) deck.track_id = 1;
    }
    BlindDrop::Outcome drop(const char* name, double time_s = 0) { return blind.take(name, snapshot, playing, time_s); }

    Snapshot snapshot;
    std::array<bool, deck_count> playing{};
    BlindDrop blind;
};

TEST_F(DroppingBlind, IsNeededOnlyWhereThePlaceWouldMatter) {
    const PixelSize size{1280, 800};
    EXPECT_EQ(Layout(View::window, size).drop_target({}, snapshot.controls), std::nullopt);
    EXPECT_EQ(Layout(View::window, size).drop_target(Point{900, 300}, snapshot.controls),
              (ControlId{Control::load, 1}));
    EXPECT_EQ(Layout(View::b, size).drop_target({}, snapshot.controls), (ControlId{Control::load, 1}));
}

TEST_F(DroppingBlind, FillsWhatIsEmptyAtOnce) {
    snapshot.decks[1].track_id = 0;
    EXPECT_EQ(drop("x.wav").target, (ControlId{Control::load, 1}));
    snapshot.controls[{Control::panel}] = static_cast<double>(Panel::sampler);
    snapshot.banks[0].track_id = 2;
    EXPECT_EQ(drop("x.wav").target, (ControlId{Control::bank_load, 1}));
}

TEST_F(DroppingBlind, ReplacesOnlyTheDeckThatItHasJustNamedForThatFile) {
    EXPECT_THAT(drop("x.wav").notice, ::testing::HasSubstr("on deck A"));
    EXPECT_EQ(drop("y.wav").target, std::nullopt);
    EXPECT_EQ(drop("y.wav", 60).target, std::nullopt);
    snapshot.controls[{Control::deck}] = 1;
    EXPECT_THAT(drop("y.wav", 61).notice, ::testing::HasSubstr("on deck B"));
    EXPECT_EQ(drop("y.wav", 62).target, (ControlId{Control::load, 1}));
    EXPECT_EQ(drop("y.wav", 63).target, std::nullopt);
}

TEST_F(DroppingBlind, NeverReplacesAPlayingDeck) {
    EXPECT_EQ(drop("x.wav").target, std::nullopt);
    playing[0] = true;
    EXPECT_EQ(drop("x.wav").target, std::nullopt);
    EXPECT_EQ(drop("x.wav").target, (ControlId{Control::load, 1}));
    playing[1] = true;
    EXPECT_THAT(drop("x.wav").notice, ::testing::HasSubstr("both are playing"));
    EXPECT_EQ(drop("x.wav").target, std::nullopt);
}

}  // namespace
}  // namespace groovelight::testing
