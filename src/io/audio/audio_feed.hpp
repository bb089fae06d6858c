#pragma once

#include <memory>
#include <thread>

#include "core/platform/threads.hpp"
#include "engine/engine.hpp"
#include "io/audio/callback_clock.hpp"
#include "io/audio/callback_meter.hpp"
#include "io/audio/card_sockets.hpp"
#include "io/audio/rate_bridge.hpp"

namespace groovelight {

/// This is the audio callback: it runs the engine into a card's buffers, and times itself.
class AudioFeed final : public AudioSource {
public:
    AudioFeed();

    /// Gets ready for a card's rate and channels. Call it only while no card is calling. Throws Error.
    void prepare(double engine_hz, double card_hz, std::size_t in_channels, const OutputPairs& pairs);
    /// Sets the engine to run. Given null, it returns once the engine is no longer being called.
    void attach(Engine* engine);
    bool has_engine() const { return engine_ != nullptr; }
    void fill(const Buffers& buffers) noexcept override;
    /// Calls `Engine::stand_by`. It is safe even if the card calls again just then.
    void stand_by();

    double last_callback_s() const { return last_callback_s_; }
    /// Returns how many frames have been asked for since `prepare`.
    std::int64_t frames_done() const { return frames_done_; }
    int frames_in_callback() const { return frames_in_callback_; }
    /// Returns the thread that has called `fill` since `prepare`, or `no_thread`.
    ThreadHandle thread() const { return thread_; }
    /// Counts only the callbacks that had an engine to run.
    CallbackStats stats() const { return meter_.read(); }
    CardSockets& sockets() { return sockets_; }
    const CardSockets& sockets() const { return sockets_; }

private:
    /// Runs the engine at its own rate, for no more than the longest block at a time.
    struct EngineSource final : AudioSource {
        void fill(const Buffers& buffers) noexcept override;

        Engine* engine = nullptr;
        double wall_s = 0;  // This is the time of its next frame.
        std::vector<StereoFrame> main;
        std::vector<StereoFrame> second;
        std::vector<StereoFrame> inputs;  // It holds one pair of channels after another.
    };

    bool claim_engine() noexcept;
    void run_engine(const Buffers& card) noexcept;

    std::atomic<Engine*> engine_ = nullptr;
    std::atomic<bool> engine_in_use_ = false;
    std::atomic<double> last_callback_s_ = 0;
    std::atomic<ThreadHandle> thread_ = no_thread;
    std::atomic<std::int64_t> frames_done_ = 0;
    std::atomic<int> frames_in_callback_ = 0;
    CallbackMeter meter_;

    double card_hz_ = 0;
    CallbackClock clock_;
    CardSockets sockets_;
    std::vector<float> mix_;
    EngineSource source_;
    std::unique_ptr<RateBridge> bridge_;  // It is null while the card runs at the engine's rate.
};

}  // namespace groovelight
