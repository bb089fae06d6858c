#include "io/sound_card.hpp"

#include "core/error.hpp"
#include "core/text.hpp"
#include "core/units.hpp"
#include "io/quiet_stderr.hpp"

#include <fmt/format.h>
#include <portaudio.h>
#if defined(__linux__) && __has_include(<pa_jack.h>)
#include <pa_jack.h>
#define GROOVELIGHT_HAS_JACK
#endif

#include <algorithm>
#include <array>
#include <optional>

namespace groovelight {
namespace {

struct HostApi {
    PaHostApiTypeId type;
    std::string_view name;
};

// In the order that `auto` tries them: lowest latency first.
constexpr std::array host_apis{HostApi{paASIO, "asio"}, HostApi{paJACK, "jack"}, HostApi{paCoreAudio, "coreaudio"},
                               HostApi{paWASAPI, "wasapi"}, HostApi{paALSA, "alsa"}};

struct Found {
    PaDeviceIndex index;
    AudioDevice device;
};

/// PortAudio looks for devices only when it starts, so it is started afresh for each use.
class PortAudio {
public:
    PortAudio() {
        const QuietStderr quiet;
#ifdef GROOVELIGHT_HAS_JACK
        PaJack_SetClientName("groovelight");
#endif
        if (const PaError error = Pa_Initialize(); error != paNoError)
            throw Error(fmt::format("PortAudio did not start: {}", Pa_GetErrorText(error)));
    }
    ~PortAudio() {
        const QuietStderr quiet;
        Pa_Terminate();
    }
    PortAudio(const PortAudio&) = delete;
    PortAudio& operator=(const PortAudio&) = delete;
};

std::vector<Found> find_devices() {
    std::vector<Found> found;
    for (const HostApi& api : host_apis) {
        const PaHostApiIndex host = Pa_HostApiTypeIdToHostApiIndex(api.type);
        if (host < 0) continue;
        const PaHostApiInfo& host_info = *Pa_GetHostApiInfo(host);
        for (int n = 0; n < host_info.deviceCount; ++n) {
            const PaDeviceIndex index = Pa_HostApiDeviceIndexToDeviceIndex(host, n);
            const PaDeviceInfo& info = *Pa_GetDeviceInfo(index);
            found.push_back({index,
                             {std::string(api.name), printable(info.name), info.maxOutputChannels,
                              info.maxInputChannels, info.defaultSampleRate, index == host_info.defaultOutputDevice}});
        }
    }
    return found;
}

Found choose_device(const AudioRequest& request) {
    std::vector<Found> outputs = find_devices();
    std::erase_if(outputs, [&](const Found& found) {
        return found.device.outputs < 2 || (request.api != "auto" && found.device.api != request.api);
    });
    if (outputs.empty() && request.api == "jack") throw Error("no JACK server is running");
    if (outputs.empty())
        throw Error(request.api == "auto" ? "no sound card was found" : "no " + request.api + " device was found");

    const std::string wanted = lower_case(request.device);
    const auto rank = [&](const Found& found) {
        if (wanted.empty()) return found.device.is_default ? 2 : 1;
        const std::string name = lower_case(found.device.name);
        return static_cast<int>(name == wanted) + static_cast<int>(name.find(wanted) != std::string::npos);
    };
    const Found& best =
        *std::max_element(outputs.begin(), outputs.end(), [&](auto& a, auto& b) { return rank(a) < rank(b); });
    if (rank(best) > 0) return best;
    throw Error(fmt::format("no sound card is named {}; `groovelight devices` lists them", in_quotes(request.device)));
}

/// Both directions must be of one host API. Many systems list a card's inputs as a device of their own.
std::optional<Found> choose_inputs(const AudioRequest& request, const Found& output) {
    const AudioDevice& card = output.device;
    const bool made_for_it = card.api == "jack" || card.api == "asio" || card.inputs >= 4;
    if (request.input_device.empty() && card.inputs >= 2 && (made_for_it || request.wants_inputs)) return output;
    if (request.input_device.empty() && !request.wants_inputs) return std::nullopt;
    for (const Found& found : find_devices()) {
        const bool named = lower_case(found.device.name).find(lower_case(request.input_device)) != std::string::npos;
        if (!request.input_device.empty() && named && found.device.api == card.api && found.device.inputs >= 2)
            return found;
    }
    if (request.input_device.empty())
        throw Error(card.name + " has no inputs; name the ones to use in audio.input_device");
    throw Error(fmt::format("no {} input is named {}; `groovelight devices` lists them", card.api,
                            in_quotes(request.input_device)));
}

}  // namespace

std::vector<AudioDevice> list_audio_devices() {
    const PortAudio library;
    std::vector<AudioDevice> devices;
    for (const Found& found : find_devices()) devices.push_back(found.device);
    return devices;
}

struct SoundCard::Stream {
    static int callback(const void* input, void* output, unsigned long frames, const PaStreamCallbackTimeInfo* /*time*/,
                        PaStreamCallbackFlags flags, void* opaque) {
        const auto& self = *static_cast<Stream*>(opaque);
        self.source->fill({static_cast<const float*>(input), static_cast<float*>(output), frames,
                           input != nullptr ? self.in_channels : 0, self.out_channels,
                           (flags & (paOutputUnderflow | paInputOverflow)) != 0});
        return paContinue;
    }
    ~Stream() {
        const QuietStderr quiet;
        if (handle != nullptr) Pa_CloseStream(handle);
    }

    PortAudio library;
    AudioSource* source = nullptr;
    std::size_t in_channels = 0;
    std::size_t out_channels = 2;
    PaStream* handle = nullptr;
};

SoundCard::SoundCard(const AudioRequest& request, AudioSource& source) : stream_(std::make_unique<Stream>()) {
    const QuietStderr quiet;
    const Found found = choose_device(request);
    device_ = found.device;
    // A card with six or more outputs is often a surround system, whose rear speakers should not get the cue.
    channels_ =
        (request.channels == 4 && device_.outputs >= 4) || (request.channels == 0 && device_.outputs == 4) ? 4 : 2;
    stream_->source = &source;
    std::optional<Found> inputs;
    try {
        inputs = choose_inputs(request, found);
    } catch (const Error& trouble) {
        input_trouble_ = trouble.what();
    }

    const auto open = [&](int input_channels) {
        // JACK's server sets the period, and any other block would only add a buffer.
        const auto block =
            device_.api == "jack" ? paFramesPerBufferUnspecified : static_cast<unsigned long>(request.block_frames);
        stream_->in_channels = static_cast<std::size_t>(input_channels_ = input_channels);
        stream_->out_channels = static_cast<std::size_t>(channels_);
        PaError result = paNoError;
        for (const double rate_hz : {static_cast<double>(request.sample_rate_hz), device_.sample_rate_hz, 44'100.0}) {
            const double latency_s = (device_.api == "alsa" ? 2 : 1) * request.block_frames / rate_hz;
            const PaStreamParameters input{inputs ? inputs->index : paNoDevice, input_channels, paFloat32, latency_s,
                                           nullptr};
            const PaStreamParameters output{found.index, channels_, paFloat32, latency_s, nullptr};
            result = Pa_OpenStream(&stream_->handle, input_channels > 0 ? &input : nullptr, &output, rate_hz, block,
                                   paNoFlag, Stream::callback, stream_.get());
            if (result == paNoError) break;
            stream_->handle = nullptr;
        }
        return result;
    };
    PaError error = open(inputs ? 2 * std::min(inputs->device.inputs / 2, int{input_pair_count}) : 0);
    if (error != paNoError && inputs) {
        if (request.wants_inputs)
            input_trouble_ = fmt::format("{} did not open: {}", inputs->device.name, Pa_GetErrorText(error));
        error = open(0);
    }
    if (error != paNoError) throw Error(fmt::format("{} did not open: {}", device_.name, Pa_GetErrorText(error)));
    const PaStreamInfo& info = *Pa_GetStreamInfo(stream_->handle);
    rate_hz_ = info.sampleRate;
    latency_s_ = info.outputLatency;
    input_latency_s_ = info.inputLatency;
}

SoundCard::~SoundCard() = default;

bool SoundCard::active() const { return Pa_IsStreamActive(stream_->handle) == 1; }

void SoundCard::start() {
    const QuietStderr quiet;
    if (const PaError error = Pa_StartStream(stream_->handle); error != paNoError)
        throw Error(fmt::format("{} did not start: {}", device_.name, Pa_GetErrorText(error)));
}

}  // namespace groovelight
