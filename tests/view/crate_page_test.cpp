#include <fmt/format.h>
#include <gtest/gtest.h>

#include "library/crate/crate.hpp"
#include "support/catalogue.hpp"
#include "support/offscreen_scene.hpp"
#include "view/panel/crate_page.hpp"

namespace groovelight::testing {
namespace {

/// The crate's page with 100 tracks, and one crate of the DJ's that has three of them.
class CratePointer : public ::testing::Test {
protected:
    static constexpr PixelSize size{640, 400};

    CratePointer() {
        std::vector<CrateTrack> tracks(100);
        for (std::size_t n = 0; n < tracks.size(); ++n) tracks[n].path = fmt::format("/{}.wav", n);
        crate.set_catalogue(catalogue_of(tracks));
        crate.set_branch(TreeSource::own_crates,
                         {list_node(NodeKind::own_crate, "Mine", {"/1.wav", "/2.wav", "/3.wav"})});
        offscreen.set("panel", static_cast<double>(Panel::crate));
        show();
    }
    void show() {
        offscreen.scene.crate = crate.view();
        offscreen.draw();
    }
    Rect place_of(Control control, std::size_t skipped = 0) {
        for (const PlacedWidget& widget : offscreen.picture().placed())
            if (widget.id.control == control && skipped-- == 0) return widget.rect;
        ADD_FAILURE() << "no widget for " << spec_of(control).name;
        return {};
    }
    Point row(double number) {
        const Rect rows = place_of(Control::crate_select);
        return {rows.centre().x, rows.y + (number - 0.5) * crate_line_height};
    }
    /// Presses at one place, lets go at another, and returns what that has sent.
    std::string drag(Point from, Point to) {
        offscreen.sent.clear();
        for (const auto& [place, down] : {std::pair{from, false}, {from, true}, {to, true}, {to, false}})
            offscreen.draw({layout.to_pixels(place), {down, false}});
        std::string all;
        for (const Action& action : offscreen.sent) all += fmt::format("{} {};", name_of(action.id), action.value);
        return all;
    }

    Crate crate;
    Layout layout{View::window, size, Panel::crate};
    OffscreenScene offscreen{View::window, size};
};

TEST_F(CratePointer, ARowIsClickedOrDraggedOntoADeckOrACrate) {
    EXPECT_EQ(drag(row(2), row(2)), "crate.select 2;");
    EXPECT_EQ(drag(row(3), layout.deck(1).platter.centre()), "crate.select 3;b.crate.load 1;");
    EXPECT_EQ(drag(row(1), place_of(Control::crate_node, 1).centre()), "crate.select 1;crate.put 2;");
    EXPECT_EQ(drag(row(1), place_of(Control::crate_node, 0).centre()), "crate.select 1;");
    EXPECT_EQ(drag(row(1), row(3)), "crate.select 1;");
    crate.choose_line(1);
    show();
    EXPECT_EQ(drag(row(1), row(3)), "crate.select 1;crate.shift 2;");
}

TEST_F(CratePointer, TheWheelAndTheBarScrollWithoutChoosingAndAChoiceIsBroughtIntoView) {
    offscreen.draw({layout.to_pixels(row(1)), {}, -2});
    EXPECT_TRUE(offscreen.sent.empty());
    EXPECT_EQ(drag(row(1), row(1)), "crate.select 7;");
    const Rect bar = place_of(Control::crate_move);
    EXPECT_EQ(drag(bar.centre(), {bar.x, bar.bottom()}), "");
    const Point last{row(1).x, bar.bottom() - crate_line_height / 2};
    EXPECT_EQ(drag(last, last), "crate.select 100;");
    crate.choose_row(20);
    show();
    EXPECT_EQ(drag(row(1), row(1)), "crate.select 21;");
}

}  // namespace
}  // namespace groovelight::testing
