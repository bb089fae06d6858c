#include "io/audio/portaudio_stream.hpp"

#include <fmt/format.h>
#include <algorithm>
#ifdef GROOVELIGHT_HAS_ALSA
#include <pa_linux_alsa.h>
#endif

#include "core/base/error.hpp"
#include "core/base/units.hpp"
#include "core/platform/scheduling.hpp"

namespace groovelight {
namespace {

/// PortAudio goes on calling a stream active while it retries a card that has gone. This long without a call shows it.
constexpr double portaudio_longest_silence_s = 1;
constexpr double portaudio_longest_stop_s = 0.5;
/// A server takes its own block from the buffer at once, and plays nothing if that does not fit. This is the block of
/// PipeWire in a virtual machine, or beside a JACK program.
constexpr int alsa_server_block_frames = 1024;

/// Says which device PortAudio is to open for one direction. It must stay in place until the stream is open.
class PortAudioEnd {
public:
    /// One of `outputs` and `inputs` is 0.
    PortAudioEnd(const PortAudio& library, const AudioDevice& device, int outputs, int inputs)
        : parameters_{.device = library.index_of(device, outputs, inputs),
                      .channelCount = outputs + inputs,
                      .sampleFormat = paFloat32,
                      .suggestedLatency = 0,
                      .hostApiSpecificStreamInfo = nullptr} {
#ifdef GROOVELIGHT_HAS_ALSA
        // PortAudio's list is out of date while another of its streams lives. A listed device is still the better
        // choice, since only for those does it pad our channels to the least number that the card takes.
        if (parameters_.device != paNoDevice || device.api != "alsa") return;
        PaAlsa_InitializeStreamInfo(&alsa_name_);
        alsa_name_.deviceString = device.id.c_str();
        parameters_.device = paUseHostApiSpecificDeviceSpecification;
        parameters_.hostApiSpecificStreamInfo = &alsa_name_;
#endif
    }
    PortAudioEnd(const PortAudioEnd&) = delete;
    PortAudioEnd& operator=(const PortAudioEnd&) = delete;

    const PaStreamParameters* with_latency(double latency_s) {
        parameters_.suggestedLatency = latency_s;
        return &parameters_;
    }

private:
    PaStreamParameters parameters_;
#ifdef GROOVELIGHT_HAS_ALSA
    PaAlsaStreamInfo alsa_name_{};
#endif
};

std::string portaudio_refusal(const AudioDevice& device, PaError error) {
    if (error == paDeviceUnavailable) return device.name + " is busy or has gone";
    // The second is PortAudio's answer when ALSA cannot open a PCM at all.
    if (error == paInvalidDevice || error == paBadIODeviceCombination) return device.name + " cannot be reached";
    return fmt::format("{} did not open: {}", device.name, Pa_GetErrorText(error));
}

}  // namespace

PortAudioStream::PortAudioStream(const CardPlan& plan, bool goes_through_server, AudioSource& source)
    : plan_(plan), source_(&source) {
    const QuietStderr quiet;
    if (plan.output.api == "alsa") quiet_.emplace();
    PaError error = open(plan.input, goes_through_server);
    if (error != paNoError && plan.input) {
        facts_.input_trouble = portaudio_refusal(plan.input->device, error);
        error = open(std::nullopt, goes_through_server);
    }
    if (error != paNoError) throw Error(portaudio_refusal(plan.output, error));
    const PaStreamInfo& info = *Pa_GetStreamInfo(stream_);
    facts_.sample_rate_hz = info.sampleRate;
    facts_.can_starve = true;
    estimate_ = {.output_s = info.outputLatency, .input_s = info.inputLatency};
}

PortAudioStream::~PortAudioStream() {
    const QuietStderr quiet;
    Pa_CloseStream(stream_);
}

/// Tries the rate that was asked for, then the device's own, and then that of a CD.
PaError PortAudioStream::open(const std::optional<InputPlan>& input, bool goes_through_server) {
    constexpr double cd_rate_hz = 44'100;
    const int buffered_blocks = plan_.output.api == "alsa" ? 2 : 1;
    const int buffered_frames =
        buffered_blocks * plan_.block_frames + (goes_through_server ? alsa_server_block_frames : 0);
    facts_.input_channels = input ? input->channels : 0;
    PortAudioEnd outputs(library_, plan_.output, plan_.output_channels, 0);
    std::optional<PortAudioEnd> inputs;
    if (input) inputs.emplace(library_, input->device, 0, input->channels);

    PaError result = paNoError;
    for (const double rate_hz : {static_cast<double>(plan_.sample_rate_hz), plan_.output.sample_rate_hz, cd_rate_hz}) {
        const double latency_s = buffered_frames / rate_hz;
        result =
            Pa_OpenStream(&stream_, inputs ? inputs->with_latency(latency_s) : nullptr, outputs.with_latency(latency_s),
                          rate_hz, static_cast<unsigned long>(plan_.block_frames), paNoFlag, callback, this);
        // PortAudio has waited a second for a busy card, and another rate would only repeat that.
        if (result == paNoError || result == paDeviceUnavailable) break;
    }
    return result;
}

void PortAudioStream::start() {
    const QuietStderr quiet;
    if (const PaError error = Pa_StartStream(stream_); error != paNoError)
        throw Error(fmt::format("{} did not start: {}", plan_.output.name, Pa_GetErrorText(error)));
    was_started_ = true;
}

bool PortAudioStream::active() const {
    const double last_s = last_callback_s_;
    const bool has_fallen_silent = last_s > 0 && wall_clock_s() - last_s > portaudio_longest_silence_s;
    return !was_started_ || (Pa_IsStreamActive(stream_) == 1 && !has_fallen_silent);
}

SoundCard::Latency PortAudioStream::latency() const {
    return {.output_s = output_latency_.seconds_or(estimate_.output_s),
            .input_s = input_latency_.seconds_or(estimate_.input_s)};
}

void PortAudioStream::stop() {
    source_ = nullptr;
    while (is_in_callback_) std::this_thread::yield();
    // The other systems are stopped by closing, since some must be called on the thread that opened them.
    if (plan_.output.api != "alsa" || !was_started_) return;
    if (thread_ != no_thread) end_realtime_priority(kernel_id_of(thread_));
    try {
        stopper_.post([stream = stream_] { Pa_AbortStream(stream); });
    } catch (const std::exception&) {
        // With no thread or memory to spare, the stream can only be stopped from here.
        Pa_AbortStream(stream_);
    }
    stopper_.wait(portaudio_longest_stop_s);
}

int PortAudioStream::callback(const void* input, void* output, unsigned long frames,
                              const PaStreamCallbackTimeInfo* time, PaStreamCallbackFlags flags, void* opaque) {
    auto& self = *static_cast<PortAudioStream*>(opaque);
    const AudioSource::Buffers buffers{
        .in = static_cast<const float*>(input),
        .out = static_cast<float*>(output),
        .frames = frames,
        .in_channels = input != nullptr ? static_cast<std::size_t>(self.facts_.input_channels) : 0,
        .out_channels = static_cast<std::size_t>(self.plan_.output_channels),
        .xrun = (flags & (paOutputUnderflow | paInputOverflow)) != 0};
    const double block_s = static_cast<double>(frames) / self.facts_.sample_rate_hz;
    self.output_latency_.record(time->outputBufferDacTime - time->currentTime, block_s);
    if (input != nullptr) self.input_latency_.record(time->currentTime - time->inputBufferAdcTime, block_s);
    self.last_callback_s_ = wall_clock_s();
    self.thread_ = this_thread_handle();

    self.is_in_callback_ = true;
    if (AudioSource* source = self.source_) source->fill(buffers);
    else std::fill_n(buffers.out, buffers.frames * buffers.out_channels, 0.0F);
    self.is_in_callback_ = false;
    return paContinue;
}

}  // namespace groovelight
