#include "io/audio/portaudio_library.hpp"

#include <fmt/format.h>
#include <algorithm>
#include <array>

#include "core/base/error.hpp"
#include "core/base/text.hpp"
#include "core/platform/quiet_stderr.hpp"

namespace groovelight {
namespace {

struct HostApi {
    PaHostApiTypeId type;
    std::string_view name;
};

// These are in the order that `auto` tries them, with the lowest latency first.
constexpr std::array host_apis{HostApi{paASIO, "asio"}, HostApi{paCoreAudio, "coreaudio"}, HostApi{paWASAPI, "wasapi"},
                               HostApi{paALSA, "alsa"}};

std::vector<PaDeviceIndex> devices_of_host(const HostApi& api) {
    std::vector<PaDeviceIndex> indices;
    const PaHostApiIndex host = Pa_HostApiTypeIdToHostApiIndex(api.type);
    for (int n = 0; host >= 0 && n < Pa_GetHostApiInfo(host)->deviceCount; ++n)
        indices.push_back(Pa_HostApiDeviceIndexToDeviceIndex(host, n));
    return indices;
}

}  // namespace

PortAudio::PortAudio() {
    const QuietStderr quiet;
    // As it starts it opens a JACK client, wanted or not.
    const auto turn = Pa_GetHostApiCount() < 0 ? jack_.take_turn_for_unwanted_client() : JackLink::Turn();
    if (const PaError error = Pa_Initialize(); error != paNoError)
        throw Error(fmt::format("PortAudio did not start: {}", Pa_GetErrorText(error)));
}

PortAudio::~PortAudio() {
    const QuietStderr quiet;
    Pa_Terminate();
}

bool PortAudio::serves(std::string_view api) {
    return std::any_of(host_apis.begin(), host_apis.end(), [&](const HostApi& each) { return each.name == api; });
}

std::vector<AudioDevice> PortAudio::devices() const {
    std::vector<AudioDevice> found;
    for (const HostApi& api : host_apis)
        for (const PaDeviceIndex index : devices_of_host(api)) {
            const PaDeviceInfo& info = *Pa_GetDeviceInfo(index);
            const PaHostApiInfo& host = *Pa_GetHostApiInfo(info.hostApi);
            // For ASIO and ALSA, PortAudio may call a device the default merely because it came first.
            const bool knows_default = api.type == paCoreAudio || api.type == paWASAPI;
            found.push_back({.api = std::string(api.name),
                             .name = printable(info.name),
                             .outputs = info.maxOutputChannels,
                             .inputs = info.maxInputChannels,
                             .sample_rate_hz = info.defaultSampleRate,
                             .is_default = knows_default && index == host.defaultOutputDevice,
                             .is_default_input = knows_default && index == host.defaultInputDevice,
                             .id = info.name,
                             .has_harmless_inputs = api.type == paASIO});
        }
    return found;
}

PaDeviceIndex PortAudio::index_of(const AudioDevice& device, int outputs, int inputs) const {
    for (const HostApi& api : host_apis) {
        if (api.name != device.api) continue;
        for (const PaDeviceIndex index : devices_of_host(api)) {
            const PaDeviceInfo& info = *Pa_GetDeviceInfo(index);
            const std::string_view name = info.name;
            const bool is_alsa_card = device.id.starts_with("hw:") && name.ends_with(device.id + ")");
            if ((name == device.id || is_alsa_card) && info.maxOutputChannels >= outputs &&
                info.maxInputChannels >= inputs)
                return index;
        }
    }
    return paNoDevice;
}

}  // namespace groovelight
