#pragma once

#include "core/notices.hpp"
#include "engine/engine.hpp"
#include "io/callback_clock.hpp"
#include "io/callback_meter.hpp"
#include "io/sound_card.hpp"

#include <thread>

namespace groovelight {

struct AudioStatus {
    bool audible = false;
    std::string description{};  // the device, or why there is no sound
    std::string api{};
    int channels = 2;
    double sample_rate_hz = 0;
    double latency_s = 0;  // from a move of the hand to its sound leaving the card
    int input_channels = 0;
    double input_latency_s = 0;
    CallbackStats callback{};
};

/// Runs an engine in real time: from a sound card, or silently from its own clock when there is none.
class AudioOutput final : private AudioSource {
public:
    /// Never fails: without a card it says why through `notify`.
    AudioOutput(const AudioRequest& request, Notify notify);
    ~AudioOutput();

    double sample_rate_hz() const { return rate_hz_; }
    /// `engine` must run at `sample_rate_hz`, and live until `stop`.
    void start(Engine& engine);
    /// Returns within about a second even if the driver hangs. The engine is not called afterwards.
    /// False means that the driver did hang, and the process should leave without tidying up.
    bool stop();
    /// Call now and then from an ordinary thread: asks for real-time priority, and notices a stalled card.
    void supervise();
    AudioStatus status() const;

private:
    void fill(const Buffers& buffers) noexcept override;
    void render(Engine& engine, const Buffers& buffers, std::size_t first_frame, double wall_s) noexcept;
    void run_own_clock(const std::stop_token& stop);
    void go_silent(const std::string& cause);
    void ask_for_priority();

    Notify notify_;
    std::size_t block_frames_;
    double rate_hz_;
    std::unique_ptr<SoundCard> card_;
    std::jthread own_clock_;
    mutable std::mutex status_mutex_;
    AudioStatus status_;
    bool priority_asked_ = false;

    // Shared with the audio thread.
    std::atomic<Engine*> engine_ = nullptr;
    std::atomic<bool> in_callback_ = false;
    std::atomic<double> last_callback_s_ = 0;
    std::atomic<std::thread::native_handle_type> audio_thread_{};
    CallbackMeter meter_;

    // The audio thread's own.
    CallbackClock clock_;
    std::int64_t frames_done_ = 0;
    std::vector<StereoFrame> main_;
    std::vector<StereoFrame> second_;
    std::vector<StereoFrame> inputs_;  // one pair after another
};

}  // namespace groovelight
