#include "live/live.hpp"
#include "view/window/desktop.hpp"

#include <gmock/gmock.h>

namespace groovelight::testing {
namespace {

TEST(Desktop, TheProjectorWaitsForItsDisplayFollowsItAndIsHiddenWithoutDrawing) {
    const Sandbox sandbox;
    const Screen screen({800, 400});
    screen.set_monitor("LAPTOP", {0, 0, 400, 400});
    std::atomic<int> projector_frames = 0;
    std::atomic<int> main_frames = 0;
    std::atomic<int> notices = 0;
    std::atomic<bool> done = false;
    Snapshot snapshot;
    snapshot.controls[{Control::projector_open}] = 1;
    const SdlVideo video;
    Desktop desktop(View::a, PixelSize{160, 160},
                    {.scene =
                         [&](double, View view) {
                             ++(view == View::projector ? projector_frames : main_frames);
                             return Scene{};
                         },
                     .snapshot = [&] { return snapshot; },
                     .send = [](const Action&) {},
                     .load = {},
                     .notify = [&](Severity, const std::string&) { ++notices; },
                     .finished = [&] { return done.load(); },
                     .display_name = [] { return "BEAMER"; }});
    const std::jthread hand([&] {
        const auto projector = [&] { return screen.shown_window("Groovelight projector"); };
        const auto goes_to = [&](const Rect& bounds) {
            const int frames_before = projector_frames;
            screen.set_monitor("BEAMER", bounds);
            return eventually([&] {
                const auto window = projector();
                return window && window->bounds == bounds && projector_frames > frames_before;
            });
        };
        EXPECT_TRUE(eventually([&] { return notices > 0; }));
        EXPECT_FALSE(projector());
        EXPECT_TRUE(goes_to({500, 0, 300, 200}));
        const auto first_id = projector().value_or(Screen::ShownWindow{}).id;
        EXPECT_TRUE(goes_to({560, 100, 240, 300}));

        screen.remove_monitor("BEAMER");
        EXPECT_TRUE(eventually([&] { return !projector(); }));
        const int frames_when_hidden = projector_frames;
        const int later = main_frames + 5;
        EXPECT_TRUE(eventually([&] { return main_frames > later; }));
        EXPECT_EQ(projector_frames, frames_when_hidden);

        EXPECT_TRUE(goes_to({500, 0, 300, 200}));
        EXPECT_EQ(projector().value_or(Screen::ShownWindow{}).id, first_id);
        done = true;
    });
    desktop.run();
}

}  // namespace
}  // namespace groovelight::testing
