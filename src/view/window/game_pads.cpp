#include "view/window/game_pads.hpp"

#include <SDL.h>

#include "core/base/error.hpp"
#include "core/base/text.hpp"
#include "io/controllers/mapping_library.hpp"

namespace groovelight {

GamePads::GamePads(Techniques techniques, ActionSink send, Notify notify)
    : techniques_(std::move(techniques)), send_(std::move(send)), notify_(std::move(notify)) {
    SDL_SetHint(SDL_HINT_JOYSTICK_ALLOW_BACKGROUND_EVENTS, "1");
    SDL_InitSubSystem(SDL_INIT_GAMECONTROLLER);  // if it fails there are simply none
}

GamePads::~GamePads() { SDL_QuitSubSystem(SDL_INIT_GAMECONTROLLER); }

void GamePads::plug_in(int device) {
    try {
        auto translator = std::make_unique<MidiTranslator>(find_mapping("gamepad", techniques_), send_);
        if (SDL_GameControllerOpen(device) == nullptr)
            throw Error("A game controller did not open: " + printable(SDL_GetError()));
        pads_[SDL_JoystickGetDeviceInstanceID(device)] = {{}, std::move(translator)};
        notify_(Severity::news, "A game controller is connected: its sticks scratch, and its triggers cut.");
    } catch (const Error& error) {
        notify_(Severity::problem, error.what());
    }
}

void GamePads::handle(const SDL_Event& event, double time_s) {
    if (event.type < SDL_CONTROLLERAXISMOTION || event.type > SDL_CONTROLLERDEVICEREMOVED) return;
    if (event.type == SDL_CONTROLLERDEVICEADDED) return plug_in(event.cdevice.which);
    const auto found = pads_.find(event.cdevice.which);
    if (found == pads_.end()) return;
    Pad& pad = found->second;
    const auto pass_on = [&](const MidiMessage& message) { pad.translator->receive(message, time_s); };
    if (event.type == SDL_CONTROLLERAXISMOTION) return pad.pad.move(event.caxis.axis, event.caxis.value, pass_on);
    if (event.type != SDL_CONTROLLERDEVICEREMOVED)
        return pass_on(GamePad::button(event.cbutton.button, event.type == SDL_CONTROLLERBUTTONDOWN));
    for (int axis = 0; axis < GamePad::axis_count; ++axis) pad.pad.move(axis, 0, pass_on);
    pad.translator->release_all(time_s);
    SDL_GameControllerClose(SDL_GameControllerFromInstanceID(found->first));
    pads_.erase(found);
}

}  // namespace groovelight
