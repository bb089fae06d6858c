#include <fmt/format.h>
#include <portaudio.h>
#include <array>

#include "core/base/error.hpp"
#include "core/base/text.hpp"
#include "core/platform/quiet_stderr.hpp"
#include "io/audio/audio_drivers.hpp"
#include "io/jack/jack_link.hpp"

namespace groovelight {
namespace {

struct HostApi {
    PaHostApiTypeId type;
    std::string_view name;
};

// These are in the order that `auto` tries them, with the lowest latency first.
constexpr std::array host_apis{HostApi{paASIO, "asio"}, HostApi{paCoreAudio, "coreaudio"}, HostApi{paWASAPI, "wasapi"},
                               HostApi{paALSA, "alsa"}};

/// PortAudio looks for devices only when it starts, so it is started afresh for each use.
class PortAudio {
public:
    PortAudio() {
        const QuietStderr quiet;
        // As it starts it opens a JACK client, wanted or not.
        const auto turn = Pa_GetHostApiCount() < 0 ? jack_.take_turn() : std::unique_lock<std::mutex>();
        if (const PaError error = Pa_Initialize(); error != paNoError)
            throw Error(fmt::format("PortAudio did not start: {}", Pa_GetErrorText(error)));
    }
    ~PortAudio() {
        const QuietStderr quiet;
        Pa_Terminate();
    }
    PortAudio(const PortAudio&) = delete;
    PortAudio& operator=(const PortAudio&) = delete;

private:
    JackLink jack_;
};

std::vector<AudioDevice> find_devices() {
    std::vector<AudioDevice> found;
    for (const HostApi& api : host_apis) {
        const PaHostApiIndex host = Pa_HostApiTypeIdToHostApiIndex(api.type);
        if (host < 0) continue;
        const PaHostApiInfo& host_info = *Pa_GetHostApiInfo(host);
        for (int n = 0; n < host_info.deviceCount; ++n) {
            const PaDeviceIndex index = Pa_HostApiDeviceIndexToDeviceIndex(host, n);
            const PaDeviceInfo& info = *Pa_GetDeviceInfo(index);
            found.push_back({.api = std::string(api.name),
                             .name = printable(info.name),
                             .outputs = info.maxOutputChannels,
                             .inputs = info.maxInputChannels,
                             .sample_rate_hz = info.defaultSampleRate,
                             .is_default = index == host_info.defaultOutputDevice,
                             .index = index});
        }
    }
    return found;
}

class PortAudioCard final : public SoundCard {
public:
    PortAudioCard(const AudioRequest& request, AudioSource& source) : source_(&source) {
        const CardChoice choice = choose_card(request, find_devices());
        facts_ = {.device = choice.output,
                  .channels = choice.channels,
                  .input_channels = choice.input_channels,
                  .input_trouble = choice.input_trouble};
        PaError error = open_stream(request, choice.input ? choice.input->index : paNoDevice);
        if (error != paNoError && choice.input) {
            if (request.wants_inputs)
                facts_.input_trouble = fmt::format("{} did not open: {}", choice.input->name, Pa_GetErrorText(error));
            facts_.input_channels = 0;
            error = open_stream(request, paNoDevice);
        }
        if (error != paNoError)
            throw Error(fmt::format("{} did not open: {}", facts_.device.name, Pa_GetErrorText(error)));
        const PaStreamInfo& info = *Pa_GetStreamInfo(stream_);
        facts_.sample_rate_hz = info.sampleRate;
        facts_.latency_s = info.outputLatency;
        facts_.input_latency_s = info.inputLatency;
    }

    ~PortAudioCard() override {
        const QuietStderr quiet;
        Pa_CloseStream(stream_);
    }

    void start() override {
        const QuietStderr quiet;
        if (const PaError error = Pa_StartStream(stream_); error != paNoError)
            throw Error(fmt::format("{} did not start: {}", facts_.device.name, Pa_GetErrorText(error)));
    }

    bool active() const override { return Pa_IsStreamActive(stream_) == 1; }

private:
    static int callback(const void* input, void* output, unsigned long frames, const PaStreamCallbackTimeInfo* /*time*/,
                        PaStreamCallbackFlags flags, void* opaque) {
        const auto& self = *static_cast<PortAudioCard*>(opaque);
        self.source_->fill({.in = static_cast<const float*>(input),
                            .out = static_cast<float*>(output),
                            .frames = frames,
                            .in_channels = input != nullptr ? static_cast<std::size_t>(self.facts_.input_channels) : 0,
                            .out_channels = static_cast<std::size_t>(self.facts_.channels),
                            .xrun = (flags & (paOutputUnderflow | paInputOverflow)) != 0});
        return paContinue;
    }

    static PaStreamParameters stream_parameters(PaDeviceIndex device, int channels, double latency_s) {
        return {.device = device,
                .channelCount = channels,
                .sampleFormat = paFloat32,
                .suggestedLatency = latency_s,
                .hostApiSpecificStreamInfo = nullptr};
    }

    /// Tries the rate that was asked for, then the device's own, and then that of a CD.
    PaError open_stream(const AudioRequest& request, PaDeviceIndex input_device) {
        constexpr double cd_rate_hz = 44'100;
        const int buffered_blocks = facts_.device.api == "alsa" ? 2 : 1;
        PaError result = paNoError;
        for (const double rate_hz :
             {static_cast<double>(request.sample_rate_hz), facts_.device.sample_rate_hz, cd_rate_hz}) {
            const double latency_s = buffered_blocks * request.block_frames / rate_hz;
            const PaStreamParameters input = stream_parameters(input_device, facts_.input_channels, latency_s);
            const PaStreamParameters output = stream_parameters(facts_.device.index, facts_.channels, latency_s);
            result = Pa_OpenStream(&stream_, input_device != paNoDevice ? &input : nullptr, &output, rate_hz,
                                   static_cast<unsigned long>(request.block_frames), paNoFlag, callback, this);
            if (result == paNoError) break;
        }
        return result;
    }

    PortAudio library_;
    AudioSource* source_;
    PaStream* stream_ = nullptr;
};

}  // namespace

std::vector<AudioDevice> portaudio_devices() {
    const PortAudio library;
    return find_devices();
}

std::unique_ptr<SoundCard> open_portaudio_card(const AudioRequest& request, AudioSource& source) {
    return std::make_unique<PortAudioCard>(request, source);
}

}  // namespace groovelight
