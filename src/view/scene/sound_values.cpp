#include "view/scene/sound_values.hpp"

#include "core/controls/controls.hpp"

#include <cmath>
#include <string>

namespace groovelight {
namespace {

double choice_at_or_below(Control control, double figure) {
    int choice = static_cast<int>(spec_of(control).high);
    while (choice >= 0 && figure_of(control, choice) > figure) --choice;
    return choice;
}

/// Returns a device's number in a list, from 1, or 0 if the list does not have it.
double number_in_list(const std::vector<AudioDevice>& devices, const std::string& api, const std::string& name) {
    for (std::size_t n = 0; n < devices.size(); ++n)
        if (devices[n].api == api && devices[n].name == name) return static_cast<double>(n + 1);
    return 0;
}

double headphones_choice(const AudioRequest& request) {
    if (request.channels == 2) return no_headphones_choice;
    if (request.headphones_pair != AudioRequest::any_pair)
        return first_headphones_pair_choice + request.headphones_pair;
    return 0;
}

}  // namespace

int figure_of(Control control, int choice) { return std::stoi(format_value(spec_of(control), choice)); }

double sound_value(Control control, const AudioStatus& status) {
    const AudioRequest& request = status.request;
    // A card may have a rate and a block of its own, whatever was asked for.
    const bool is_settled = status.audible && !status.changing;
    switch (control) {
    case Control::sound_device:
        if (status.changing) return number_in_list(status.devices, request.api, request.device);
        return number_in_list(status.devices, status.card.api, status.card.name);
    case Control::sound_input:
        if (request.input_device.empty()) return 0;
        return number_in_list(status.input_devices, status.card.api,
                              is_settled ? status.input_name : request.input_device);
    case Control::sound_rate:
        return choice_at_or_below(control, is_settled ? status.sample_rate_hz : request.sample_rate_hz);
    case Control::sound_block:
        return choice_at_or_below(control, is_settled ? status.block_frames : request.block_frames);
    case Control::sound_master: return is_settled ? status.pairs.master : request.master_pair;
    case Control::sound_headphones: return headphones_choice(request);
    default: return 0;
    }
}

}  // namespace groovelight
