#include "app/session/sound_choice.hpp"

#include "app/session/changed_value.hpp"
#include "core/base/error.hpp"

#include <fmt/format.h>

#include <cmath>
#include <cstddef>
#include <string>

namespace groovelight {
namespace {

int block_frames_of(double choice) { return std::stoi(format_value(spec_of(Control::sound_block), choice)); }

/// Returns the longest choice of `sound.block` that is no longer than the block in use, or -1 if all are longer.
double block_in_use(const AudioStatus& status) {
    // A JACK server sets its own block, whatever was asked for.
    const bool is_servers = status.api == "jack" && !status.changing;
    const long frames =
        is_servers ? std::lround(status.callback.block_us * status.sample_rate_hz / 1e6) : status.request.block_frames;
    int choice = static_cast<int>(spec_of(Control::sound_block).high);
    while (choice >= 0 && block_frames_of(choice) > frames) --choice;
    return choice;
}

/// Returns the number of the card that is open or is being opened, or 0 if the list does not have it.
double card_in_use(const AudioStatus& status) {
    const std::string& api = status.changing ? status.request.api : status.api;
    const std::string& name = status.changing ? status.request.device : status.description;
    for (std::size_t n = 0; n < status.devices.size(); ++n)
        if (status.devices[n].api == api && status.devices[n].name == name) return static_cast<double>(n + 1);
    return 0;
}

/// Cards are numbered from 1, and 0 is no sound at all, which a button that steps through the cards leaves out.
std::optional<double> chosen_card(const Action& action, const AudioStatus& status) {
    const auto card_count = static_cast<double>(status.devices.size());
    if (action.change == Change::set && action.value > card_count)
        throw Error(fmt::format("There is no sound card number {}.", action.value));
    const double first = action.change == Change::cycle ? 1 : 0;
    return value_after(action, {.present = card_in_use(status), .low = first, .high = card_count});
}

}  // namespace

std::optional<AudioRequest> choose_sound(const Action& action, const AudioStatus& status,
                                         const ControlValues& controls) {
    AudioRequest request = status.request;
    request.wants_inputs = request.wants_inputs || uses_inputs(controls);
    if (action.id.control == Control::sound_block) {
        const auto choice =
            value_after(action, {.present = block_in_use(status), .high = spec_of(action.id.control).high});
        if (!choice) return std::nullopt;
        request.block_frames = block_frames_of(*choice);
        request.block_is_chosen = true;
    } else if (action.id.control == Control::sound_device) {
        const auto choice = chosen_card(action, status);
        if (!choice) return std::nullopt;
        const auto number = static_cast<std::size_t>(*choice);
        request.api = number > 0 ? status.devices[number - 1].api : "none";
        request.device = number > 0 ? status.devices[number - 1].name : "";
    }
    return request;
}

void SoundTrial::begin(const Action& action, const AudioRequest& request) {
    if (action.id.control == Control::sound_device) card_ = request;
    if (action.id.control == Control::sound_block) block_frames_ = request.block_frames;
}

void SoundTrial::end(const AudioRequest& in_force, SettingsSaver& saver) {
    if (card_ && card_->api == in_force.api && card_->device == in_force.device)
        saver.choose_card(in_force.api, in_force.device);
    if (block_frames_ == in_force.block_frames) saver.choose_block(in_force.block_frames);
    card_.reset();
    block_frames_.reset();
}

}  // namespace groovelight
