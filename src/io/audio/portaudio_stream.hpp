#pragma once

#include <atomic>

#include "core/base/worker.hpp"
#include "core/platform/quiet_stderr.hpp"
#include "core/platform/threads.hpp"
#include "io/audio/latency_meter.hpp"
#include "io/audio/portaudio_library.hpp"
#include "io/audio/sound_card.hpp"

namespace groovelight {

/// Holds a stream of PortAudio's, and all that its thread touches.
///
/// When an ALSA PCM cannot be prepared again after an xrun, as when its server has gone, that thread retries for ever.
/// It prints at each try and cannot be cancelled. So a stream may be destroyed only once it `has_stopped`.
class PortAudioStream {
public:
    /// Throws Error. If only the inputs fail, it opens without them and says why in `facts`.
    PortAudioStream(const CardPlan& plan, bool goes_through_server, AudioSource& source);
    ~PortAudioStream();
    PortAudioStream(const PortAudioStream&) = delete;
    PortAudioStream& operator=(const PortAudioStream&) = delete;

    // These are as in SoundCard.
    void start();
    bool active() const;
    SoundCard::Latency latency() const;
    const SoundCard::Facts& facts() const { return facts_; }

    /// Ends the calls to the source for good, and waits a short while for PortAudio's thread to end.
    void stop();
    bool has_stopped() const { return stopper_.idle(); }

private:
    static int callback(const void* input, void* output, unsigned long frames, const PaStreamCallbackTimeInfo* time,
                        PaStreamCallbackFlags flags, void* opaque);
    PaError open(const std::optional<InputPlan>& input, bool goes_through_server);

    /// On ALSA the thread may stick at any moment, and then prints thousands of lines a second.
    std::optional<QuietStderr> quiet_;
    PortAudio library_;
    CardPlan plan_;
    SoundCard::Facts facts_;
    SoundCard::Latency estimate_;
    LatencyMeter output_latency_;
    LatencyMeter input_latency_;
    std::atomic<AudioSource*> source_;
    std::atomic<bool> is_in_callback_ = false;
    /// This is 0 until the first callback.
    std::atomic<double> last_callback_s_ = 0;
    std::atomic<ThreadHandle> thread_ = no_thread;
    PaStream* stream_ = nullptr;
    bool was_started_ = false;
    Worker stopper_{"card stopper"};
};

}  // namespace groovelight
