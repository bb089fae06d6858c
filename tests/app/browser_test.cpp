#include <gmock/gmock.h>

#include "app/session/browser.hpp"
#include "support/sandbox.hpp"

namespace groovelight::testing {
namespace {

TEST(Browser, APlayingDeckTakesASecondPressForTheSameTrack) {
    const Sandbox sandbox;
    for (const char* name : {"set/a.wav", "set/b.wav"}) replace_file(name, "x");
    std::vector<Path> loaded;
    Browser browser(
        {"set"}, OnsetMethod::logflux, [](const Action&) {},
        [&](std::size_t, const Path& path) { loaded.push_back(path); }, [](Severity, const std::string&) {});
    ASSERT_TRUE(eventually([&] { return browser.view().track_count == 2; }));
    const auto press = [&](Control control, std::size_t deck) {
        browser.carry_out({{control, deck}, 1}, {true, false});
    };
    press(Control::crate_load, 0);
    press(Control::crate_move, 0);
    press(Control::crate_load, 0);
    EXPECT_TRUE(loaded.empty());
    press(Control::crate_load, 0);
    press(Control::crate_load, 1);
    EXPECT_THAT(loaded, ::testing::ElementsAre("set/b.wav", "set/b.wav"));
}

TEST(Browser, AFaderOrAButtonCanChooseTheRow) {
    const Sandbox sandbox;
    for (const char* name : {"set/a.wav", "set/b.wav", "set/c.wav"}) replace_file(name, "x");
    Browser browser(
        {"set"}, OnsetMethod::logflux, [](const Action&) {}, [](std::size_t, const Path&) {},
        [](Severity, const std::string&) {});
    ASSERT_TRUE(eventually([&] { return browser.view().track_count == 3; }));
    const auto row_after = [&](Change change, double value) {
        browser.carry_out({{Control::crate_select}, value, change}, {});
        return browser.view().chosen;
    };
    EXPECT_EQ(row_after(Change::fader, 0.5), 1);
    EXPECT_EQ(row_after(Change::add, 1), 2);
    EXPECT_EQ(row_after(Change::cycle, 0), 0);
}

TEST(Browser, TheSearchIsEditedByItsOwnControlsOrByTheCharactersThatStandForThem) {
    const Sandbox sandbox;
    Browser browser(
        {}, OnsetMethod::logflux, [](const Action&) {}, [](std::size_t, const Path&) {},
        [](Severity, const std::string&) {});
    const auto search_after = [&](Control control, double value) {
        for (const char letter : {'a', 'b'})
            browser.carry_out({{Control::crate_type}, static_cast<double>(letter)}, {});
        browser.carry_out({{control}, value}, {});
        return browser.view().search;
    };
    EXPECT_EQ(search_after(Control::crate_erase, 1), "a");
    EXPECT_EQ(search_after(Control::crate_clear, 1), "");
    EXPECT_EQ(search_after(Control::crate_type, 8), "a");
    EXPECT_EQ(search_after(Control::crate_type, 0), "");
}

}  // namespace

}  // namespace groovelight::testing
