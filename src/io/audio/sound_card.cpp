#include "io/audio/sound_card.hpp"

#include <fmt/format.h>
#include <algorithm>

#include "core/base/error.hpp"
#include "core/base/text.hpp"
#include "core/base/units.hpp"
#include "core/platform/quiet_stderr.hpp"
#include "io/audio/audio_drivers.hpp"

namespace groovelight {
namespace {

enum class Fit { none, fair, best };

AudioDevice choose_device(const AudioRequest& request, std::vector<AudioDevice> outputs) {
    std::erase_if(outputs, [&](const AudioDevice& found) {
        return found.outputs < 2 || (request.api != "auto" && found.api != request.api);
    });
    if (outputs.empty() && request.api == "jack") throw Error("no JACK server is running");
    if (outputs.empty())
        throw Error(request.api == "auto" ? "no sound card was found" : "no " + request.api + " device was found");

    const auto fit = [wanted = lower_case(request.device)](const AudioDevice& found) {
        if (wanted.empty()) return found.is_default ? Fit::best : Fit::fair;
        const std::string name = lower_case(found.name);
        if (name == wanted) return Fit::best;
        return name.find(wanted) != std::string::npos ? Fit::fair : Fit::none;
    };
    const AudioDevice& best =
        *std::max_element(outputs.begin(), outputs.end(), [&](auto& a, auto& b) { return fit(a) < fit(b); });
    if (fit(best) != Fit::none) return best;
    throw Error(fmt::format("no sound card is named {}; `groovelight devices` lists them", in_quotes(request.device)));
}

/// Picks the inputs, which must be of the card's host API. Many systems list them as a device of their own.
std::optional<AudioDevice> choose_inputs(const AudioRequest& request, const AudioDevice& card,
                                         const std::vector<AudioDevice>& devices) {
    const bool meant_for_turntables = card.api == "jack" || card.api == "asio" || card.inputs >= 4;
    if (request.input_device.empty() && card.inputs >= 2 && (meant_for_turntables || request.wants_inputs)) return card;
    if (request.input_device.empty() && !request.wants_inputs) return std::nullopt;
    for (const AudioDevice& found : devices) {
        const bool named = lower_case(found.name).find(lower_case(request.input_device)) != std::string::npos;
        if (!request.input_device.empty() && named && found.api == card.api && found.inputs >= 2) return found;
    }
    if (request.input_device.empty())
        throw Error(card.name + " has no inputs; name the ones to use in audio.input_device");
    throw Error(fmt::format("no {} input is named {}; `groovelight devices` lists them", card.api,
                            in_quotes(request.input_device)));
}

}  // namespace

CardChoice choose_card(const AudioRequest& request, const std::vector<AudioDevice>& devices) {
    const AudioDevice output = choose_device(request, devices);
    // A card with six or more outputs is often a surround system, whose rear speakers should not get the cue.
    const bool four = (request.channels == 4 && output.outputs >= 4) || (request.channels == 0 && output.outputs == 4);
    CardChoice choice{.output = output, .channels = four ? 4 : 2};
    try {
        choice.input = choose_inputs(request, output, devices);
    } catch (const Error& trouble) {
        choice.input_trouble = trouble.what();
    }
    if (choice.input) choice.input_channels = 2 * std::min(choice.input->inputs / 2, int{input_pair_count});
    return choice;
}

std::vector<AudioDevice> list_audio_devices() {
    const QuietStderr quiet;
    std::vector<AudioDevice> devices = jack_devices();
    for (const AudioDevice& device : portaudio_devices()) devices.push_back(device);
    return devices;
}

std::unique_ptr<SoundCard> SoundCard::open(const AudioRequest& request, AudioSource& source) {
    const QuietStderr quiet;
    const auto wanted = [&](const AudioDevice& device) {
        return device.outputs >= 2 && lower_case(device.name).find(lower_case(request.device)) != std::string::npos;
    };
    const std::vector<AudioDevice> clients = request.api == "auto" ? jack_devices() : std::vector<AudioDevice>{};
    const bool on_jack = request.api == "jack" || std::any_of(clients.begin(), clients.end(), wanted);
    return on_jack ? open_jack_card(request, source) : open_portaudio_card(request, source);
}

}  // namespace groovelight
