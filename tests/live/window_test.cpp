#include "live/live.hpp"
#include "view/window/desktop.hpp"

#include <gmock/gmock.h>

#include <csignal>
#include <future>
#include <new>

namespace groovelight::testing {
namespace {

TEST_F(Live, TheWindowPlaysHoldsScratchesCutsAndQuits) {
    ASSERT_NO_FATAL_FAILURE(start("--size 640x400 --stats stats.json"));
    const Homography disc = Layout(View::window, {640, 400}).disc_to_pixels(0).value();
    screen.click(widget_px(Panel::decks, "a.play").centre());
    EXPECT_TRUE(hears(1000));

    screen.move_to(disc({-0.8, 0}));
    screen.button(true);
    EXPECT_TRUE(hears_silence());
    std::jthread dragging([&](const std::stop_token& stop) {
        while (!stop.stop_requested()) {
            screen.move_to(disc(Point::polar(0.8, 2 * normal_rad_per_s * wall_clock_s())));
            std::this_thread::sleep_for(std::chrono::milliseconds(8));
        }
    });
    EXPECT_TRUE(hears(2000, 100));
    dragging = {};
    screen.button(false);
    EXPECT_TRUE(hears(1000));

    screen.key("x", true);
    EXPECT_TRUE(hears_silence());
    screen.key("x", false);
    screen.type("t");
    EXPECT_TRUE(hears(1350));
    screen.key("Control_L", true);
    screen.type("q");
    EXPECT_TRUE(says("Quit again"));
    pause_before_second_press();
    screen.type("q");
    EXPECT_EQ(program->wait(), 0);
    EXPECT_NE(read_text_file("stats.json").find("callback_us_p99"), std::string::npos);
}

TEST_F(Live, TheCapturedMouseGlidesPastTheEdgeOfTheScreen) {
    ASSERT_NO_FATAL_FAILURE(start("--size 640x400 --view a --set mouse.mode=glide"));
    screen.move_to({450, 200});
    screen.button(true);
    ASSERT_TRUE(hears_silence());
    for (int n = 0; n < 40; ++n) {
        screen.move_by(10, 0);
        patch->listen(0.008);
    }
    EXPECT_TRUE(hears(2000, 200));
    screen.button(false);
    EXPECT_TRUE(hears_silence());
}

TEST_F(Live, ACardThatOnlyRunsAt44KilohertzPlaysAtPitchAndItsLossBlocksNothing) {
    write_file("take", "0 a.play 1\n");
    ASSERT_NO_FATAL_FAILURE(start("--size 640x400 --perform take", 44'100));
    EXPECT_TRUE(hears(1000));
    patch.reset();
    jack.reset();
    EXPECT_TRUE(says("No sound"));
    program->signal(SIGTERM);
    EXPECT_EQ(program->wait(), 0);
}

TEST_F(Live, AMissingProjectorBecomesAPreviewThatOpensAndClosesWhileTheMusicPlays) {
    write_file("take", "0 a.play 1\n");
    write_file("stage.toml", "# the club\n[projector]\ndisplay = 2\n");
    ASSERT_NO_FATAL_FAILURE(start("--size 640x400 --perform take --config stage.toml"));
    screen.move_to({320, 200});
    for (const int windows : {2, 1, 2}) {
        ASSERT_TRUE(hears(1000));
        screen.type("F6");
        ASSERT_TRUE(eventually([&] { return screen.window_count() == windows; }));
    }
    EXPECT_TRUE(says("Display 2 is not connected"));

    ASSERT_TRUE(hears(1000));
    screen.type("F7");
    EXPECT_TRUE(eventually([&] {
        screen.type("Down");
        screen.type_with("Control_L", "s");
        patch->listen(0.1);
        return read_text_file("stage.toml").find("corners = [[") != std::string::npos;
    }));
    EXPECT_NE(read_text_file("stage.toml").find("# the club\n"), std::string::npos);
}

TEST(Desktop, AFailureInDrawingOrInAKeyIsReportedOnceAndTheWindowGoesOn) {
    const Sandbox sandbox;
    const Screen screen({640, 400});
    constexpr int failing_frames = 3;
    std::atomic<int> scenes = 0;
    std::atomic<int> keys = 0;
    std::atomic<int> notices = 0;
    std::atomic<bool> done = false;
    const auto scene = [&](double, View) {
        // The page of MIDI learn throws in mid-frame at a step that it does not have.
        Scene made;
        made.snapshot.controls[{Control::panel}] = static_cast<double>(Panel::learn);
        const int number = ++scenes;
        if (number == 1) throw std::bad_alloc();
        if (number <= failing_frames) made.learn.step = MidiLearn::steps().size();
        return made;
    };
    const SdlVideo video;
    Desktop desktop(View::window, PixelSize{640, 400},
                    {.scene = scene,
                     .snapshot = [] { return Snapshot{}; },
                     .send =
                         [&](const Action&) {
                             ++keys;
                             throw std::bad_alloc();
                         },
                     .load = {},
                     .notify = [&](Severity, const std::string&) { ++notices; },
                     .finished = [&] { return done.load(); }});
    const std::jthread hand([&] {
        EXPECT_TRUE(eventually([&] { return desktop.frames_drawn() > 2 && screen.colour_at({320, 200}) != 0; }));
        EXPECT_EQ(notices, 1);
        screen.move_to({320, 390});
        EXPECT_TRUE(eventually([&] {
            screen.type("t");
            return keys > 2;
        }));
        EXPECT_EQ(notices, 2);
        done = true;
    });
    desktop.run();
}

TEST(Desktop, PassesOnEveryPointerMoveWhileAFrameIsStuck) {
    const Sandbox sandbox;
    const Screen screen({400, 400});
    std::promise<void> unstuck;
    const std::shared_future<void> frame = unstuck.get_future();
    std::atomic<int> moves = 0;
    std::atomic<bool> touched = false;
    std::atomic<bool> done = false;
    const SdlVideo video;
    Desktop desktop(View::a, PixelSize{400, 400},
                    {.scene =
                         [&](double, View) {
                             frame.wait();
                             return Scene{};
                         },
                     .snapshot = [] { return Snapshot{}; },
                     .send =
                         [&](const Action& action) {
                             touched = touched || action.id.control == Control::touch;
                             moves += action.id.control == Control::hand ? 1 : 0;
                         },
                     .load = {},
                     .notify = {},
                     .finished = [&] { return done.load(); }});
    const std::jthread hand([&] {
        screen.move_to({100, 100});
        screen.button(true);
        EXPECT_TRUE(eventually([&] { return touched.load(); }));
        for (int n = 1; n <= 50 && !::testing::Test::HasFailure(); ++n) {
            screen.move_to({100.0 + n, 100});
            EXPECT_TRUE(eventually([&] { return moves >= n; }));
        }
        unstuck.set_value();
        done = true;
    });
    desktop.run();
}

}  // namespace
}  // namespace groovelight::testing
