#include <fmt/format.h>
#include <portaudio.h>
#include <algorithm>
#include <array>

#include "core/base/error.hpp"
#include "core/base/text.hpp"
#include "core/platform/quiet_stderr.hpp"
#include "io/audio/audio_driver.hpp"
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
        const auto turn = Pa_GetHostApiCount() < 0 ? jack_.take_turn_for_unwanted_client() : JackLink::Turn();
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
                             .id = printable(info.name),
                             .has_harmless_inputs =
                                 api.type == paASIO || std::string_view(info.name).find("(hw:") != std::string::npos});
        }
    }
    return found;
}

PaDeviceIndex index_of(const AudioDevice& device) {
    for (PaDeviceIndex index = 0; index < Pa_GetDeviceCount(); ++index)
        if (printable(Pa_GetDeviceInfo(index)->name) == device.id) return index;
    throw Error(device.name + " has gone");
}

class PortAudioCard final : public SoundCard {
public:
    PortAudioCard(const CardPlan& plan, AudioSource& source) : source_(&source), plan_(plan) {
        facts_.input_channels = plan.input ? plan.input->channels : 0;
        PaError error = open_stream(plan.input ? index_of(plan.input->device) : paNoDevice);
        if (error != paNoError && plan.input) {
            facts_.input_trouble = fmt::format("{} did not open: {}", plan.input->device.name, Pa_GetErrorText(error));
            facts_.input_channels = 0;
            error = open_stream(paNoDevice);
        }
        if (error != paNoError)
            throw Error(fmt::format("{} did not open: {}", plan.output.name, Pa_GetErrorText(error)));
        const PaStreamInfo& info = *Pa_GetStreamInfo(stream_);
        facts_.sample_rate_hz = info.sampleRate;
        latency_ = {.output_s = info.outputLatency, .input_s = info.inputLatency};
    }

    ~PortAudioCard() override {
        const QuietStderr quiet;
        Pa_CloseStream(stream_);
    }

    void start() override {
        const QuietStderr quiet;
        if (const PaError error = Pa_StartStream(stream_); error != paNoError)
            throw Error(fmt::format("{} did not start: {}", plan_.output.name, Pa_GetErrorText(error)));
    }

    bool active() const override { return Pa_IsStreamActive(stream_) == 1; }
    Latency latency() const override { return latency_; }

private:
    static int callback(const void* input, void* output, unsigned long frames, const PaStreamCallbackTimeInfo* /*time*/,
                        PaStreamCallbackFlags flags, void* opaque) {
        const auto& self = *static_cast<PortAudioCard*>(opaque);
        self.source_->fill({.in = static_cast<const float*>(input),
                            .out = static_cast<float*>(output),
                            .frames = frames,
                            .in_channels = input != nullptr ? static_cast<std::size_t>(self.facts_.input_channels) : 0,
                            .out_channels = static_cast<std::size_t>(self.plan_.output_channels),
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
    PaError open_stream(PaDeviceIndex input_device) {
        constexpr double cd_rate_hz = 44'100;
        const int buffered_blocks = plan_.output.api == "alsa" ? 2 : 1;
        PaError result = paNoError;
        for (const double rate_hz :
             {static_cast<double>(plan_.sample_rate_hz), plan_.output.sample_rate_hz, cd_rate_hz}) {
            const double latency_s = buffered_blocks * plan_.block_frames / rate_hz;
            const PaStreamParameters input = stream_parameters(input_device, facts_.input_channels, latency_s);
            const PaStreamParameters output =
                stream_parameters(index_of(plan_.output), plan_.output_channels, latency_s);
            result = Pa_OpenStream(&stream_, input_device != paNoDevice ? &input : nullptr, &output, rate_hz,
                                   static_cast<unsigned long>(plan_.block_frames), paNoFlag, callback, this);
            if (result == paNoError) break;
        }
        return result;
    }

    PortAudio library_;
    AudioSource* source_;
    CardPlan plan_;
    Latency latency_;
    PaStream* stream_ = nullptr;
};

class PortAudioDriver final : public AudioDriver {
public:
    bool serves(std::string_view api) const override {
        return std::any_of(host_apis.begin(), host_apis.end(), [&](const HostApi& each) { return each.name == api; });
    }

    std::vector<AudioDevice> devices(Search search) override {
        if (search == Search::quick) return found_;
        const PortAudio library;
        found_ = find_devices();
        return found_;
    }

    std::unique_ptr<SoundCard> open(const CardPlan& plan, AudioSource& source) override {
        return std::make_unique<PortAudioCard>(plan, source);
    }

private:
    std::vector<AudioDevice> found_;
};

}  // namespace

std::unique_ptr<AudioDriver> make_portaudio_driver() { return std::make_unique<PortAudioDriver>(); }

}  // namespace groovelight
