#include <SDL.h>
#include <gmock/gmock.h>

#include "engine/control_surface.hpp"
#include "support/sandbox.hpp"
#include "view/window/game_pads.hpp"

namespace groovelight::testing {
namespace {

TEST(GamePads, AStickScratchesATriggerCutsAndUnpluggingLetsGo) {
    const Sandbox sandbox;
    ControlSurface surface{Techniques()};
    GamePads pads(
        {}, [&](const Action& action) { surface.apply(action); }, [](Severity, const std::string&) {});
    const auto value = [&](Control control) {
        for (SDL_Event event; SDL_PollEvent(&event) != 0;) pads.handle(event, 0);
        return surface.values().get(control);
    };
    const int device = SDL_JoystickAttachVirtual(SDL_JOYSTICK_TYPE_GAMECONTROLLER, 6, 15, 0);
    ASSERT_GE(device, 0) << SDL_GetError();
    EXPECT_EQ(value(Control::stick), 0);
    SDL_Joystick* stick = SDL_JoystickFromInstanceID(SDL_JoystickGetDeviceInstanceID(device));
    SDL_JoystickSetVirtualAxis(stick, SDL_CONTROLLER_AXIS_LEFTY, 2000);
    EXPECT_EQ(value(Control::stick), 0);
    SDL_JoystickSetVirtualAxis(stick, SDL_CONTROLLER_AXIS_LEFTY, -32'767);
    SDL_JoystickSetVirtualAxis(stick, SDL_CONTROLLER_AXIS_TRIGGERRIGHT, 30'000);
    EXPECT_NEAR(value(Control::stick), 1, 0.001);
    EXPECT_EQ(value(Control::cut), 1);
    SDL_JoystickDetachVirtual(device);
    EXPECT_EQ(value(Control::stick), 0);
    EXPECT_EQ(value(Control::cut), 0);
}

}  // namespace

}  // namespace groovelight::testing
