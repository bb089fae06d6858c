#include "support/offscreen_scene.hpp"

#include <gtest/gtest.h>

#include <algorithm>
#include <random>

namespace groovelight::testing {
namespace {

bool overlap(const Rect& a, const Rect& b) {
    constexpr double slack = 0.01;
    return std::min(a.right(), b.right()) > std::max(a.x, b.x) + slack &&
           std::min(a.bottom(), b.bottom()) > std::max(a.y, b.y) + slack;
}

bool is_on_platter(const Rect& rect, const Rect& platter) {
    const Point centre = platter.centre();
    const Point nearest{std::clamp(centre.x, rect.x, rect.right()), std::clamp(centre.y, rect.y, rect.bottom())};
    return (nearest - centre).length() < platter.width / 2;
}

/// These are the usual screens, and then seeded ones of any shape.
std::vector<PixelSize> window_sizes() {
    std::vector<PixelSize> sizes{{1024, 600},  {1280, 800},  {1366, 768},  {1920, 1080}, {1920, 1200},
                                 {2560, 1080}, {3440, 1440}, {3840, 1080}, {3840, 2160}, {1080, 1920}};
    std::mt19937 random(1);
    for (int n = 0; n < 10; ++n)
        sizes.push_back(
            {std::uniform_int_distribution(800, 2600)(random), std::uniform_int_distribution(470, 1300)(random)});
    return sizes;
}

TEST(Layout, OnEveryPageAndAtEverySizeNoWidgetCoversAnotherOrARecordOrLeavesTheWindow) {
    // Only the widgets' places are needed, so the frames fall on a tiny surface.
    OffscreenScene offscreen(View::window, {16, 16});
    Scene& scene = offscreen.scene;
    scene.notices = {{.severity = Severity::problem, .text = std::string(400, 'x')}, {.text = "Saved."}};
    scene.messages = std::vector<Notice>(40, scene.notices[0]);
    AudioStatus audio;
    audio.card.outputs = 18;
    audio.devices = audio.input_devices = std::vector<AudioDevice>(30, audio.card);
    scene.audio = audio;
    scene.decks[0].can_undo_load = true;
    scene.displays.connected.resize(9);
    for (const PixelSize size : window_sizes()) {
        for (int page = 0; page <= spec_of(Control::panel).high; ++page) {
            SCOPED_TRACE(std::to_string(size.width) + "x" + std::to_string(size.height) + " page " +
                         std::to_string(page));
            offscreen.set("panel", page);
            offscreen.picture().draw(scene, size);
            const Layout layout(View::window, size, static_cast<Panel>(page));
            const std::vector<PlacedWidget> placed = offscreen.picture().placed();
            for (auto widget = placed.begin(); widget != placed.end(); ++widget) {
                const Rect& rect = widget->rect;
                const std::string name = name_of(widget->id) + " " + widget->label;
                ASSERT_TRUE(layout.sheet().contains({rect.x, rect.y}) &&
                            layout.sheet().contains({rect.right(), rect.bottom()}))
                    << name;
                ASSERT_GE(std::max(rect.width, rect.height), 20) << name;
                ASSERT_GE(std::min(rect.width, rect.height), 8) << name;
                for (auto other = placed.begin(); other != widget; ++other)
                    ASSERT_FALSE(overlap(rect, other->rect)) << name << " and " << name_of(other->id);
                for (std::size_t deck = 0; deck < deck_count && layout.disc_to_pixels(deck); ++deck)
                    ASSERT_FALSE(is_on_platter(rect, layout.deck(deck).platter)) << name;
            }
        }
    }
}

TEST(Layout, FillsTheWindowAndKeepsBothDiscsInViewWithTheCrate) {
    for (const PixelSize size : window_sizes()) {
        const Layout layout(View::window, size, Panel::crate);
        const double right = std::max(layout.deck(1).column.right(), layout.crate().right());
        EXPECT_GT((right - layout.deck(0).column.x) * layout.scale(), 0.97 * size.width);
        EXPECT_GT((layout.status_bar().bottom() - layout.mixer().y) * layout.scale(), 0.97 * size.height);
        for (std::size_t deck = 0; deck < deck_count; ++deck) {
            const Rect& platter = layout.deck(deck).platter;
            EXPECT_GT(platter.width, 160) << size.width << "x" << size.height;
            EXPECT_FALSE(overlap(platter, layout.crate()));
            EXPECT_EQ(layout.drop_target(layout.to_pixels(platter.centre()), {}), (ControlId{Control::load, deck}));
        }
        EXPECT_EQ(layout.drop_target(layout.to_pixels(layout.crate().centre()), {}), ControlId{Control::crate_add});
    }
}

TEST(Layout, NoticesChangeNothingButTheBottomLine) {
    constexpr PixelSize size{1024, 600};
    OffscreenScene offscreen(View::window, size);
    const Rect line = offscreen.find("REC");
    const Image before = offscreen.image();
    offscreen.scene.notices = std::vector<Notice>(3, {.severity = Severity::problem, .text = std::string(900, 'W')});
    offscreen.draw();
    int changed = 0;
    for (int pixel = 0; pixel < size.width * size.height; ++pixel) {
        const auto red = 3 * static_cast<std::size_t>(pixel);
        if (before.rgb[red] == offscreen.image().rgb[red]) continue;
        ++changed;
        const int row = pixel / size.width;
        ASSERT_TRUE(pixel % size.width < line.x && row >= line.y - 1) << pixel % size.width << ", " << row;
    }
    EXPECT_GT(changed, 1000);
}

TEST(Waves, WhatTwoDecksPlayAtTheSameMomentLinesUpWhateverTheirSpeeds) {
    constexpr PixelSize size{1160, 680};
    OffscreenScene offscreen(View::window, size);
    offscreen.set("panel", static_cast<double>(Panel::waves));
    const Rect room = Layout(View::window, size, Panel::waves).waves();
    for (std::size_t deck = 0; deck < deck_count; ++deck) {
        // Each track falls silent two seconds after now.
        const double speed = deck == 0 ? 1 : 1.5;
        offscreen.scene.snapshot.decks[deck].set_speed = speed;
        offscreen.scene.decks[deck].pose.position_s = 1;
        offscreen.put_on(deck, tone(1000, 1 + 2 * speed));
    }
    offscreen.draw();
    for (std::size_t deck = 0; deck < deck_count; ++deck) {
        const auto is_lit = [&](double ahead_s) {
            const Point place = room.row(deck, deck_count, 0).centre() + Point{room.width * ahead_s / 8, 0};
            return offscreen.at({place.x / size.width, place.y / size.height}).green > 100;
        };
        EXPECT_TRUE(is_lit(1.95)) << deck;
        EXPECT_FALSE(is_lit(2.05)) << deck;
    }
}

TEST(PitchFader, MovesByTheDragAloneAndCanRunTheTechnicsWay) {
    OffscreenScene offscreen(View::window, {640, 400});
    const Rect fader = offscreen.find("a.pitch");
    const Point low = fader.centre() + Point{0, 0.3 * fader.height};
    offscreen.drag({low});
    EXPECT_TRUE(offscreen.sent.empty());
    for (const PitchDirection direction : {PitchDirection::up, PitchDirection::down}) {
        offscreen.set("pitch.direction", static_cast<double>(direction));
        offscreen.drag({low, low - Point{0, 0.25 * fader.height}});
        ASSERT_FALSE(offscreen.sent.empty());
        EXPECT_NEAR(offscreen.sent.back().value, direction == PitchDirection::up ? 0.75 : 0.25, 0.03);
    }
}

TEST(SoundPage, TheWheelReachesTheLastOfManyCards) {
    OffscreenScene offscreen(View::window, {640, 400});
    offscreen.set("panel", static_cast<double>(Panel::sound));
    AudioStatus audio;
    audio.devices.resize(40);
    audio.devices.back() = {.api = "alsa", .name = "Last"};
    offscreen.scene.audio = audio;
    offscreen.draw({offscreen.find("No sound").centre() + Point{0, 100}, {}, -100});
    offscreen.drag({offscreen.find("Last  ·  alsa").centre()});
    ASSERT_EQ(offscreen.sent.size(), 1);
    EXPECT_EQ(offscreen.sent[0].value, 40);
}

TEST(Stillness, AStillPictureIsNotDrawnButEveryKindOfChangeIs) {
    OffscreenScene offscreen(View::window, {320, 200});
    offscreen.put_on(0, tone(200, 2));
    Scene& scene = offscreen.scene;
    PointerState pointer;
    const auto frames_in_a_second = [&] {
        int frames = 0;
        for (int n = 0; n < 10; ++n) {
            scene.time_s += 0.1;
            frames += offscreen.picture().draw_if_changed(scene, {320, 200}, pointer, [](const Action&) {}) ? 1 : 0;
        }
        return frames;
    };
    const Point play = offscreen.find("a.play").centre();
    const std::vector<std::function<void()>> changes{
        [&] { scene.decks[0].pose.travel_s += 0.001; },
        [&] { scene.decks[1].pose.platter_travel_s += 0.001; },
        [&] { offscreen.set("a.cue.1", 1); },
        [&] { scene.decks[0].labels[0].colour = 0x123456; },
        [&] { offscreen.put_on(1, tone(300, 2)); },
        [&] { scene.snapshot.decks[0].level = 1; },
        [&] { scene.notices = {{.text = "One"}}; },
        [&] { scene.notices = {}; },
        [&] { scene.recorded_s = 1; },
        [&] { pointer.place_px = play; },
    };
    frames_in_a_second();
    for (std::size_t n = 0; n < changes.size(); ++n) {
        changes[n]();
        EXPECT_GT(frames_in_a_second(), 0) << n;
        EXPECT_EQ(frames_in_a_second(), 0) << n;
    }
}

}  // namespace
}  // namespace groovelight::testing
