#include <gmock/gmock.h>

#include "engine/engine.hpp"
#include "view/panel/notation.hpp"

namespace groovelight::testing {
namespace {

TEST(Practice, SaysHowEarlyOrLateStrokesAndCutsWere) {
    for (const auto& [name, late_s] : {std::pair{"orbit", 0.02}, std::pair{"chirp", -0.015}}) {
        const auto engine = std::make_unique<Engine>(EngineConfig{});
        engine->apply(Action{{Control::panel}, static_cast<double>(Panel::scratch)});
        engine->apply(Action{{Control::scratch_technique}, parse_value(spec_of(Control::scratch_technique), name)});
        engine->apply(Action{{Control::scratch_repeats}, 20});
        engine->try_schedule(Action{{Control::scratch_play}, 1, Change::set, 2 / 3.0 + late_s});
        Notation notation;
        Scene scene;
        std::vector<StereoFrame> sound(800);
        for (int frame = 0; frame < 200; ++frame) {
            engine->render({sound});
            scene.snapshot = engine->snapshot();
            notation.watch(scene);
        }
        EXPECT_NEAR(notation.mean_late_s(false), late_s, 0.002) << name;
        EXPECT_NEAR(notation.mean_late_s(true), late_s, 0.004) << name;
    }
}

}  // namespace

}  // namespace groovelight::testing
