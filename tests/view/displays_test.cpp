#include "support/offscreen_scene.hpp"
#include "view/projector/placement.hpp"
#include "view/window/edid.hpp"

#include <gmock/gmock.h>

namespace groovelight::testing {
namespace {

using ::testing::HasSubstr;

class Placing : public ::testing::Test {
protected:
    using Kind = Placement::Kind;

    /// Returns the index of the display that is filled, if one is.
    static std::optional<std::size_t> filled(const WantedDisplay& wanted, const Displays& displays, Point main_centre) {
        const Placement placement = place_projector(wanted, displays, main_centre);
        return placement.kind == Kind::full_screen ? std::optional(placement.display) : std::nullopt;
    }
    static ConnectedDisplay moved(ConnectedDisplay display, double x) {
        display.bounds.x = x;
        return display;
    }

    const ConnectedDisplay laptop{.connector = "eDP-1", .bounds = {0, 0, 1920, 1080}};
    const ConnectedDisplay beamer{.connector = "HDMI-1", .monitor = "EPSON PJ", .bounds = {1920, 0, 1280, 720}};
    const ConnectedDisplay desk{.connector = "DP-1", .monitor = "DELL U2415", .bounds = {3200, 0, 1920, 1200}};
    const Point on_laptop = laptop.bounds.centre();
    const WantedDisplay named{.name = "HDMI-1: EPSON PJ"};
};

TEST_F(Placing, ANumberCountsFromOneAndZeroTakesAnotherThanTheMainWindows) {
    EXPECT_EQ(filled({0}, {laptop, beamer}, on_laptop), 1);
    EXPECT_EQ(filled({0}, {laptop, beamer}, beamer.bounds.centre()), 0);
    EXPECT_EQ(filled({0}, {laptop, beamer}, {-500, 300}), 1);
    EXPECT_EQ(filled({2}, {laptop, beamer, desk}, on_laptop), 1);
    EXPECT_EQ(filled({1}, {laptop, beamer}, on_laptop), 0);
    EXPECT_EQ(filled({3, named.name}, {laptop, beamer, desk}, on_laptop), 2);
    EXPECT_EQ(place_projector({3}, {laptop, beamer}, on_laptop).kind, Kind::preview);
    EXPECT_EQ(place_projector({0}, {laptop}, on_laptop).kind, Kind::preview);
    EXPECT_EQ(place_projector({1}, {laptop}, on_laptop).kind, Kind::preview);
    EXPECT_EQ(place_projector({0}, {}, on_laptop).kind, Kind::hidden);
}

TEST_F(Placing, ANameIsFoundUnderAnyNumberAndOnAnotherConnector) {
    EXPECT_EQ(beamer.name(), named.name);
    EXPECT_EQ(filled(named, {laptop, beamer, desk}, on_laptop), 1);
    EXPECT_EQ(filled(named, {desk, laptop, beamer}, on_laptop), 2);
    const ConnectedDisplay replugged{.connector = "DP-2", .monitor = "EPSON PJ"};
    EXPECT_EQ(find_display({laptop, replugged}, named.name), 1);
    EXPECT_EQ(find_display({replugged, laptop, beamer}, named.name), 2);
    EXPECT_EQ(find_display({laptop, {.connector = "HDMI-1"}}, named.name), 1);
    EXPECT_EQ(find_display({laptop, beamer}, "HDMI-1"), 1);
    EXPECT_EQ(find_display({laptop, beamer}, "EPSON PJ"), 1);
    EXPECT_EQ(find_display({replugged, beamer}, "EPSON PJ"), std::nullopt);
    EXPECT_EQ(find_display({laptop, {.connector = "HDMI-1", .monitor = "DELL U2415"}}, named.name), std::nullopt);
}

TEST_F(Placing, ANamedDisplayThatCannotBeFilledIsWaitedForWithNoWindow) {
    const auto expect_waiting = [&](const Displays& displays, Point main_centre, const char* reason) {
        const Placement placement = place_projector(named, displays, main_centre);
        EXPECT_EQ(placement.kind, Kind::hidden) << reason;
        EXPECT_THAT(placement.notice, HasSubstr(reason));
    };
    expect_waiting({}, on_laptop, "not connected");
    expect_waiting({laptop, desk}, on_laptop, "not connected");
    expect_waiting({laptop, moved(beamer, 0)}, on_laptop, "mirrored");
    expect_waiting({laptop, beamer}, beamer.bounds.centre(), "main window");
}

TEST_F(Placing, AMirrorOfTheMainWindowsDisplayIsNeverFilled) {
    const Point outside_the_mirror{1800, 1000};
    for (const Point main_centre : {on_laptop, outside_the_mirror})
        for (const int number : {0, 1, 2})
            EXPECT_THAT(place_projector({number}, {laptop, moved(beamer, 0)}, main_centre).notice,
                        HasSubstr("mirrored, so the projector is a preview"));
    EXPECT_EQ(filled({0}, {laptop, desk, moved(beamer, 0)}, on_laptop), 1);
    EXPECT_EQ(filled({2}, {laptop, moved(beamer, 100)}, on_laptop), std::nullopt);
    EXPECT_EQ(filled(named, {laptop, beamer, moved(desk, 1920)}, on_laptop), 1);
}

TEST_F(Placing, ThePreviewIsInTheMiddleAndLeavesMostOfASmallDisplayFree) {
    EXPECT_EQ(preview_bounds({100, 0, 3840, 2160}), (Rect{1540, 810, 960, 540}));
    EXPECT_EQ(preview_bounds({0, 0, 640, 400}), (Rect{160, 110, 320, 180}));
}

TEST_F(Placing, TheMainWindowGoesWithItsDisplayWhenAProjectorIsPutOnTheLeft) {
    const Rect window{100, 50, 800, 500};
    EXPECT_EQ(follow_own_display(window, {laptop}, {moved(beamer, 0), moved(laptop, 1280)}),
              (Rect{1380, 50, 800, 500}));
    EXPECT_EQ(follow_own_display(window, {laptop}, {laptop, beamer}), std::nullopt);
    EXPECT_EQ(follow_own_display(window, {laptop}, {beamer}), std::nullopt);
}

TEST_F(Placing, AClickOnTheProjectorPagePicksThatDisplayOfTheList) {
    OffscreenScene offscreen(View::window, {640, 400});
    offscreen.set("panel", static_cast<double>(Panel::projector));
    offscreen.scene.displays.connected = {laptop, beamer, desk};
    const Point second_key_px{100, 96};
    for (const bool down : {false, false, true, true, false}) offscreen.draw({second_key_px, {down, false}});
    ASSERT_EQ(offscreen.sent.size(), 1);
    EXPECT_EQ(offscreen.sent[0].id.control, Control::projector_pick);
    EXPECT_EQ(offscreen.sent[0].value, 2);
}

TEST(Edid, GivesTheMonitorsNameAndNothingIfItIsCutShort) {
    std::vector<std::uint8_t> edid(128);
    EXPECT_EQ(monitor_name_in(edid), "");
    edid[90 + 3] = 0xFC;
    std::ranges::copy(std::string("EPSON PJ\n    "), edid.begin() + 90 + 5);
    EXPECT_EQ(monitor_name_in(edid), "EPSON PJ");
    std::ranges::copy(std::string("THIRTEEN LONGx"), edid.begin() + 90 + 5);
    EXPECT_EQ(monitor_name_in(edid), "THIRTEEN LONG");
    edid.resize(100);
    EXPECT_EQ(monitor_name_in(edid), "");
}

}  // namespace
}  // namespace groovelight::testing
