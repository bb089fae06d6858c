#include "app/session/sound_choice.hpp"

#include "core/base/error.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace groovelight {
namespace {

int block_frames_of(double choice) {
    const ControlSpec& spec = spec_of(Control::sound_block);
    return std::stoi(format_value(spec, std::min(choice, spec.high)));
}

}  // namespace

AudioRequest choose_sound(const Action& action, const AudioStatus& status, const ControlValues& controls) {
    const double choice = action.value > 0 ? action.value : 0;
    AudioRequest request = status.request;
    if (controls.on(Control::input, 0) || controls.on(Control::input, 1)) request.wants_inputs = true;
    request.sets_jack_block = action.id.control == Control::sound_block;
    if (action.id.control == Control::sound_block) request.block_frames = block_frames_of(choice);
    if (action.id.control == Control::sound_device) {
        // Cards are numbered from 1, and 0 is no sound at all.
        const auto number = static_cast<std::size_t>(choice);
        if (number > status.devices.size()) throw Error(fmt::format("There is no sound card number {}.", number));
        request.api = number > 0 ? status.devices[number - 1].api : "none";
        request.device = number > 0 ? status.devices[number - 1].name : "";
    }
    return request;
}

}  // namespace groovelight
