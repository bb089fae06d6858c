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

TEST_F(CratePointer, MarksTheKeysThatWouldMixWithWhatIsHeard) {
    crate.set_catalogue(catalogue_of({{.path = "/1.wav", .tagged_key = parse_key("Em")},
                                      {.path = "/2.wav", .tagged_key = parse_key("Bbm")},
                                      {.path = "/3.wav", .analysis = {.key = parse_key("C")}}}));
    const auto marked = [&] {
        show();
        std::string rows;
        const Rect room = place_of(Control::crate_select);
        for (const Point place :
             offscreen.where([](Pixel pixel) { return pixel.green > 200 && pixel.red < 120 && pixel.blue < 120; })) {
            const double line = (place.y * size.height - layout.to_pixels(room).y) / layout.to_pixels(room).height *
                                room.height / crate_line_height;
            const auto digit = static_cast<char>('1' + static_cast<int>(line));
            if (line >= 0 && line < 3 && rows.find(digit) == std::string::npos) rows += digit;
        }
        std::sort(rows.begin(), rows.end());
        return rows;
    };
    EXPECT_EQ(marked(), "");
    for (std::size_t deck = 0; deck < deck_count; ++deck) offscreen.put_on(deck, tone(440, 0.1));
    offscreen.scene.decks[1].key = parse_key("Am");
    offscreen.set("b.play", 1);
    EXPECT_EQ(marked(), "13");
    offscreen.scene.snapshot.decks[1].set_speed = 1.06;
    EXPECT_EQ(marked(), "2");
    offscreen.set("b.keylock", 1);
    EXPECT_EQ(marked(), "13");
}

TEST(ImportedColours, AreLightEnoughToReadAndNeverAsRedAsAnOnset) {
    Scene scene;
    const auto shown = [&](std::uint32_t rgb) {
        scene.decks[0].labels[0].colour = rgb;
        return scene.pad_colour(0, 0);
    };
    for (const std::uint32_t own : mark_colours) EXPECT_EQ(shown(own), own);
    for (const std::uint32_t rgb : {0xCC0000U, 0x0000CCU, 0x8800CCU, 0x000000U}) {
        const Colour colour{shown(rgb)};
        EXPECT_GT(std::min({colour.red, colour.green, colour.blue}), 0.45) << rgb;
    }
    EXPECT_GT(Colour{shown(0x0000CC)}.blue, Colour{shown(0x0000CC)}.red + 0.3);
}

}  // namespace
}  // namespace groovelight::testing
