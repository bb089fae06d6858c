#include "support/offscreen_scene.hpp"
#include "view/panel/key_bindings.hpp"
#include "view/panel/key_remarks.hpp"

#include <gmock/gmock.h>

namespace groovelight::testing {
namespace {

using ::testing::ElementsAre;

class Keys : public ::testing::Test {
protected:
    /// Presses each key, lets it repeat once, and returns the controls that were moved.
    std::vector<std::string> moved_by(const std::vector<std::string>& keys) {
        moved.clear();
        for (const std::string& key : keys)
            for (const bool repeat : {false, true}) bindings.press({Chord::parse(key), repeat}, controls);
        return moved;
    }
    void show(Panel panel) { controls[{Control::panel}] = static_cast<double>(panel); }

    ControlValues controls;
    std::vector<std::string> moved;
    KeyBindings bindings{[this](const Action& action) {
        moved.push_back(name_of(action.id));
        controls[action.id] = action.value;
    }};
};

TEST_F(Keys, BothDecksAreHeldAtOnceAndLetGoEvenAfterTheLayoutHasChanged) {
    controls[{Control::keyboard_layout}] = static_cast<double>(KeyLayout::juggle);
    EXPECT_THAT(moved_by({"V", ";", "7", "G"}), ElementsAre("a.cut", "b.wind", "b.cue.hold", "crossfader"));
    controls[{Control::keyboard_layout}] = static_cast<double>(KeyLayout::standard);
    bindings.release(";", 0);
    EXPECT_FALSE(controls.on(Control::wind, 1));
    EXPECT_TRUE(controls.on(Control::cut, 0));
}

TEST_F(Keys, TheCrateTakesOnlyItsOwnAndAHeldKeyLoadsOnce) {
    show(Panel::crate);
    EXPECT_THAT(
        moved_by({"Shift+Home", "Return", "Ctrl+Right", "Space", "Left", "Ctrl+Shift+Left"}),
        ElementsAre("crate.move", "crate.move", "crate.load_free", "b.crate.load", "a.play", "a.wind", "a.load.undo"));
}

TEST_F(Keys, TheCuttingRoomStaysOpenForTheSecondPressOfAPlayingDeck) {
    show(Panel::synth);
    controls[{Control::play}] = 1;
    EXPECT_THAT(moved_by({"Return"}), ElementsAre("a.press"));
    controls[{Control::play}] = 0;
    EXPECT_THAT(moved_by({"Return"}), ElementsAre("a.press", "panel"));
}

TEST_F(Keys, OnlyTheLastPadThatWentDownLetsGoAndTheNumbersFollowSlicesAndSamples) {
    std::vector<double> values;
    KeyBindings drummer([&](const Action& action) { values.push_back(action.value); });
    for (const char* key : {"1", "2"}) drummer.press({Chord::parse(key)}, controls);
    drummer.release("1", 0);
    EXPECT_THAT(values, ElementsAre(1, 2));
    drummer.release("2", 0);
    EXPECT_THAT(values, ElementsAre(1, 2, 0));
    controls[{Control::pads}] = static_cast<double>(Pads::slices);
    EXPECT_THAT(moved_by({"3", "Shift+3", "Shift+I"}), ElementsAre("a.slice.hold", "a.slice.keep", "b.cue.hold"));
    controls[{Control::pads}] = static_cast<double>(Pads::samples);
    EXPECT_THAT(moved_by({"3", "Shift+3"}), ElementsAre("a.sample.press", "sample.clear"));
}

TEST_F(Keys, AnEntryThatIsClickedTakesTheNextKeyUnlessThatIsEscape) {
    OffscreenScene page(View::window, {1024, 600});
    page.set("panel", static_cast<double>(Panel::keys));
    page.drag({page.find("keyboard.entry").centre()});
    const Action click = page.sent.at(0);
    show(Panel::keys);
    controls[click.id] = click.value;
    EXPECT_THAT(moved_by({"Escape", "Space"}), ElementsAre("keyboard.entry", "a.play"));
    controls[click.id] = click.value;
    bindings.press({{.key = "Left Ctrl", .control = true}}, controls);
    EXPECT_THAT(moved_by({"Ctrl+R", "Ctrl+R", "Space"}), ElementsAre("keyboard.entry", "a.play"));
}

TEST(KeysPage, ShowsEveryEntryInsideTheSmallestPage) {
    const PixelSize size{1160, 680};
    const Rect room = Layout(View::window, size, Panel::keys).page();
    OffscreenScene page(View::window, size);
    page.set("panel", static_cast<double>(Panel::keys));
    std::size_t unseen = 0;
    for (const JobRow& row : KeyMap::shipped()->rows()) unseen += row.column_count();
    for (std::size_t group = 0; group < key_group_titles.size(); ++group) {
        page.set("keyboard.group", static_cast<double>(group));
        page.draw();
        for (const PlacedWidget& widget : page.picture().placed())
            if (widget.id.control == Control::keyboard_entry &&
                room.contains({widget.rect.right(), widget.rect.bottom()}))
                --unseen;
    }
    EXPECT_EQ(unseen, 0);
}

TEST(KeyRemarks, SayWhatAKeyWithNoSignOnScreenHasDone) {
    EXPECT_EQ(remark_on({{Control::mouse_mode}, 1, Change::cycle}, {}, {}), "Mouse: line");
    EXPECT_EQ(remark_on({{Control::motor, 1}, 0.25, Change::add}, {}, {}), "Motor, deck B: 1.25x");
    EXPECT_EQ(remark_on({{Control::play}, 1, Change::cycle}, {}, {}), "");
}

}  // namespace
}  // namespace groovelight::testing
