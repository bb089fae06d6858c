#include "app/session/sound_choice.hpp"

#include "app/session/changed_value.hpp"
#include "core/base/error.hpp"
#include "view/scene/sound_values.hpp"

#include <fmt/format.h>

#include <cstddef>
#include <string>

namespace groovelight {
namespace {

void check_pair(int pair, const AudioStatus& status) {
    if (status.audible && pair >= pair_count_of(status.card))
        throw Error(fmt::format("{} has no outputs {}.", status.card.name, pair_name(pair)));
}

/// Pairs and inputs were chosen for one card's sockets, and would be wrong for another's.
void set_card(const std::string& api, const std::string& device, const AudioStatus& status, AudioRequest& request) {
    const bool is_same =
        (api == request.api && device == request.device) || (api == status.card.api && device == status.card.name);
    if (!is_same && api != "none" && request.api != "none") {
        request.master_pair = 0;
        request.headphones_pair = AudioRequest::any_pair;
        if (api != "auto" && api != status.card.api) request.input_device.clear();
    }
    request.api = api;
    request.device = device;
    request.card_is_chosen = true;
    request.block_is_chosen = request.block_is_chosen && api == status.card.api;
}

void set_master(int pair, const AudioStatus& status, AudioRequest& request) {
    check_pair(pair, status);
    // The two change places, so that the cue is never left on the master's outputs.
    if (pair == request.headphones_pair) request.headphones_pair = request.master_pair;
    request.master_pair = pair;
}

void set_headphones(int choice, const AudioStatus& status, AudioRequest& request) {
    const int pair = choice - first_headphones_pair_choice;
    request.channels = choice == no_headphones_choice ? 2 : 0;
    request.headphones_pair = pair >= 0 ? pair : AudioRequest::any_pair;
    check_pair(pair, status);
    if (pair == request.master_pair) throw Error(fmt::format("Outputs {} carry the master.", pair_name(pair)));
}

/// Returns the choices that a control can step through at present.
Travel travel_of(const Action& action, const AudioStatus& status) {
    const Control control = action.id.control;
    Travel travel{.present = sound_value(control, status), .high = spec_of(control).high};
    if (control == Control::sound_device) {
        travel.low = action.change == Change::cycle ? 1 : 0;  // A button that steps through cards leaves out "none".
        travel.high = static_cast<double>(status.devices.size());
    } else if (control == Control::sound_input) {
        travel.high = static_cast<double>(status.input_devices.size());
    } else if (action.change != Change::set && control == Control::sound_master) {
        travel.high = pair_count_of(status.card) - 1;
    } else if (action.change != Change::set && control == Control::sound_headphones) {
        travel.high = first_headphones_pair_choice + pair_count_of(status.card) - 1;
    }
    if (action.change == Change::set && action.value > travel.high)
        throw Error(fmt::format("There is no {} number {}.", control == Control::sound_input ? "input" : "sound card",
                                action.value));
    return travel;
}

/// Returns the settings in which two requests differ.
std::set<std::string> differing_keys(const AudioRequest& one, const AudioRequest& other) {
    std::set<std::string> keys;
    if (one.api != other.api || one.device != other.device) keys.insert({"audio.api", "audio.device"});
    if (one.sample_rate_hz != other.sample_rate_hz) keys.insert("audio.rate");
    if (one.block_frames != other.block_frames) keys.insert("audio.block");
    if (one.channels != other.channels) keys.insert("audio.channels");
    if (one.master_pair != other.master_pair) keys.insert("audio.master");
    if (one.headphones_pair != other.headphones_pair) keys.insert("audio.headphones");
    if (one.input_device != other.input_device) keys.insert("audio.input_device");
    return keys;
}

/// Returns the settings that a control stands for. They are saved even if the command line had already set them so.
std::set<std::string> own_keys(Control control) {
    switch (control) {
    case Control::sound_device:
    case Control::sound_default: return {"audio.api", "audio.device"};
    case Control::sound_rate: return {"audio.rate"};
    case Control::sound_block: return {"audio.block"};
    case Control::sound_master: return {"audio.master"};
    case Control::sound_headphones: return {"audio.channels", "audio.headphones"};
    case Control::sound_input: return {"audio.input_device"};
    default: return {};
    }
}

}  // namespace

std::optional<AudioRequest> choose_sound(const Action& action, const AudioStatus& status) {
    AudioRequest request = status.request;
    const Control control = action.id.control;
    if (control == Control::sound_default) {
        set_card("auto", "", status, request);
        return request;
    }
    if (control == Control::sound_reopen) {
        // While a card is waited for, the system's default is the laptop's speakers.
        request.card_is_chosen = status.audible;
        request.searches_everywhere = true;
        return request;
    }
    const std::optional<double> value = value_after(action, travel_of(action, status));
    if (!value) return std::nullopt;
    const auto choice = static_cast<int>(*value);
    const auto listed = static_cast<std::size_t>(choice - 1);
    switch (control) {
    case Control::sound_device:
        if (choice == 0) set_card("none", "", status, request);
        else set_card(status.devices[listed].api, status.devices[listed].name, status, request);
        break;
    case Control::sound_input: request.input_device = choice == 0 ? "" : status.input_devices[listed].name; break;
    case Control::sound_rate:
        request.sample_rate_hz = figure_of(control, choice);
        request.rate_is_chosen = true;
        break;
    case Control::sound_block:
        request.block_frames = figure_of(control, choice);
        request.block_is_chosen = true;
        break;
    case Control::sound_master: set_master(choice, status, request); break;
    case Control::sound_headphones: set_headphones(choice, status, request); break;
    default: return std::nullopt;
    }
    return request;
}

void SoundTrial::begin(const Action& action, const AudioRequest& before, const AudioRequest& request) {
    tried_ = request;
    keys_.merge(own_keys(action.id.control));
    keys_.merge(differing_keys(before, request));
}

void SoundTrial::end(const AudioRequest& in_force, SettingsSaver& saver) {
    for (const std::string& refused : differing_keys(tried_, in_force)) keys_.erase(refused);
    saver.choose_sound(in_force, keys_);
    keys_.clear();
}

}  // namespace groovelight
