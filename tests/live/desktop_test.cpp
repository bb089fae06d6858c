#include "view/window/desktop.hpp"
#include "core/platform/user_folders.hpp"
#include "live/live.hpp"

#include <csignal>

namespace groovelight::testing {
namespace {

/// The program runs on a desktop with a window manager.
class OnADesktop : public Live {
protected:
    static constexpr PixelSize screen_size{1100, 500};

    OnADesktop() : Live(screen_size) { screen.start_window_manager(); }

    Screen::ShownWindow window() const { return screen.shown_window("Groovelight").value_or(Screen::ShownWindow{}); }
    PixelSize size() const {
        const Rect bounds = window().bounds;
        return {static_cast<int>(bounds.width), static_cast<int>(bounds.height)};
    }
    bool comes_to(PixelSize wanted) const {
        return eventually([&] { return size() == wanted; });
    }
    Point on_screen(Point in_window) const { return in_window + Point{window().bounds.x, window().bounds.y}; }
    /// Waits until deck A's PLAY is drawn where the present size should have it, lit or not, and clicks it.
    void click_play(Panel panel, bool is_lit) {
        const Point edge = widget_px(panel, "a.play", size()).take(6, 0).centre();
        screen.move_to(on_screen({1, 1}));
        ASSERT_TRUE(eventually([&] { return screen.colour_at(on_screen(edge)) == (is_lit ? 0x3CD7FFU : 0x21242EU); }));
        screen.click(on_screen(edge));
    }
};

TEST_F(OnADesktop, TheWindowWorksResizedAndFullScreenAndOpensAsItWasLeft) {
    ASSERT_NO_FATAL_FAILURE(start("--size 640x400"));
    EXPECT_TRUE(screen.has_icon(window()));
    screen.resize(window(), {900, 470});
    ASSERT_TRUE(comes_to({900, 470}));
    ASSERT_NO_FATAL_FAILURE(click_play(Panel::decks, false));
    EXPECT_TRUE(hears(1000));
    const Path settings = user_folder(UserFolder::config) / "groovelight.toml";
    const auto is_saved = [&](const char* line) {
        return eventually([&] { return exists(settings) && read_text_file(settings).find(line) != std::string::npos; });
    };
    ASSERT_TRUE(is_saved("width = 900"));

    screen.type_with("Alt_L", "Return");
    ASSERT_TRUE(comes_to(screen_size));
    ASSERT_NO_FATAL_FAILURE(click_play(Panel::decks, true));
    EXPECT_TRUE(hears_silence());
    program->signal(SIGTERM);
    ASSERT_EQ(program->wait(), 0);

    program.emplace(std::vector<std::string>{GROOVELIGHT_PROGRAM, "--set", "audio.api=jack"}, "again");
    ASSERT_TRUE(comes_to(screen_size));
    screen.type_with("Alt_L", "Return");
    EXPECT_TRUE(comes_to({900, 470}));
}

TEST_F(OnADesktop, TypingInTheSearchLeavesTheDeckAloneAndTheKeysPlayAgainAfterIt) {
    create_directory(Path("music"));
    write_wav("music/aaa.wav", tone(300, 20));
    write_wav("music/run dmc qt.wav", tone(700, 20));
    write_file("stage.toml", "library.paths = ['music']\n");
    ASSERT_NO_FATAL_FAILURE(start("--size 640x400 --config stage.toml"));
    ASSERT_NO_FATAL_FAILURE(click_play(Panel::decks, false));
    ASSERT_TRUE(hears(1000));
    screen.type("F8");
    screen.write("run dmc qt");
    screen.type("Return");
    EXPECT_NEAR(pitch_hz(patch->listen(0.5)), 1000, 1);

    screen.type("Escape");
    screen.type("t");
    EXPECT_TRUE(hears(1350));
    ASSERT_NO_FATAL_FAILURE(click_play(Panel::crate, true));
    ASSERT_TRUE(hears_silence());
    screen.type("Tab");
    const Point deck_b = on_screen(widget_px(Panel::crate, "B").take(6, 0).centre());
    EXPECT_TRUE(eventually([&] { return screen.colour_at(deck_b) == 0xC79BFFU; }));
    screen.type("space");
    EXPECT_TRUE(hears(700));
}

TEST(Desktop, DrawsNothingWhileItIsMinimised) {
    const Sandbox sandbox;
    Screen screen({640, 400});
    screen.start_window_manager();
    std::atomic<int> scenes = 0;
    std::atomic<bool> done = false;
    const auto turning = [&](double shown_s, View) {
        Scene scene;
        scene.time_s = scene.decks[0].pose.travel_s = shown_s;
        ++scenes;
        return scene;
    };
    const SdlVideo video;
    Desktop desktop(View::a, PixelSize{200, 200},
                    {.scene = turning,
                     .snapshot = [] { return Snapshot{}; },
                     .send = [](const Action&) {},
                     .load = {},
                     .notify = {},
                     .finished = [&] { return done.load(); }});
    const std::jthread hand([&] {
        const auto draws = [&] {
            const int before = scenes;
            std::this_thread::sleep_for(std::chrono::milliseconds(300));
            return scenes > before;
        };
        EXPECT_TRUE(eventually([&] { return draws() && screen.shown_window("Groovelight"); }));
        const auto window = screen.shown_window("Groovelight").value_or(Screen::ShownWindow{});
        screen.minimise(window);
        EXPECT_TRUE(eventually([&] { return !draws(); }));
        screen.restore(window);
        EXPECT_TRUE(eventually(draws));
        done = true;
    });
    desktop.run();
}

}  // namespace
}  // namespace groovelight::testing
