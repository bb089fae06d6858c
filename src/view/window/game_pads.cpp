#include "view/window/game_pads.hpp"

#include <SDL.h>

#include <utility>

#include "core/base/error.hpp"
#include "core/base/text.hpp"
#include "io/controllers/mapping_library.hpp"

namespace groovelight {

GamePads::GamePads(const Techniques& techniques, ActionSink send, Notify notify)
    : send_(std::move(send)), notify_(std::move(notify)) {
    try {
        mapping_ = find_mapping("gamepad", techniques);
    } catch (const Error& error) {
        mapping_trouble_ = error.what();
    }
    SDL_SetHint(SDL_HINT_JOYSTICK_ALLOW_BACKGROUND_EVENTS, "1");
    SDL_InitSubSystem(SDL_INIT_GAMECONTROLLER);  // If this fails, there are simply no game controllers.
}

GamePads::~GamePads() { SDL_QuitSubSystem(SDL_INIT_GAMECONTROLLER); }

void GamePads::plug_in(int device) {
    try {
        if (!mapping_) throw Error(mapping_trouble_);
        auto translator = std::make_unique<MidiTranslator>(*mapping_, send_);
        if (SDL_GameControllerOpen(device) == nullptr)
            throw Error("A game controller did not open: " + printable(SDL_GetError()));
        pads_[SDL_JoystickGetDeviceInstanceID(device)] = Pad{.translator = std::move(translator)};
        notify_(Severity::news, "A game controller is connected: its sticks scratch, and its triggers cut.");
    } catch (const Error& error) {
        notify_(Severity::problem, error.what());
    }
}

void GamePads::Pad::move_axis(int axis, int value, double time_s) {
    state.move(axis, value, [&](const MidiMessage& message) { translator->receive(message, time_s); });
}

void GamePads::unplug(int instance, double time_s) {
    Pad& pad = pads_.at(instance);
    for (int axis = 0; axis < GamePad::axis_count; ++axis) pad.move_axis(axis, 0, time_s);
    pad.translator->release_all(time_s);
    SDL_GameControllerClose(SDL_GameControllerFromInstanceID(instance));
    pads_.erase(instance);
}

void GamePads::handle(const SDL_Event& event, double time_s) {
    if (event.type < SDL_CONTROLLERAXISMOTION || event.type > SDL_CONTROLLERDEVICEREMOVED) return;
    if (event.type == SDL_CONTROLLERDEVICEADDED) {
        plug_in(event.cdevice.which);
        return;
    }
    const int instance = event.cdevice.which;
    if (!pads_.contains(instance)) return;
    Pad& pad = pads_.at(instance);
    if (event.type == SDL_CONTROLLERAXISMOTION) pad.move_axis(event.caxis.axis, event.caxis.value, time_s);
    else if (event.type == SDL_CONTROLLERDEVICEREMOVED) unplug(instance, time_s);
    else pad.translator->receive(GamePad::button(event.cbutton.button, event.type == SDL_CONTROLLERBUTTONDOWN), time_s);
}

}  // namespace groovelight
