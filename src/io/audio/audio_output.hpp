#pragma once

#include <mutex>
#include <optional>

#include "core/base/notices.hpp"
#include "io/audio/audio_feed.hpp"

namespace groovelight {

struct AudioStatus {
    bool audible = false;
    std::string description{};  // It names the device, or says why there is no sound.
    std::string api{};
    int channels = 2;
    double sample_rate_hz = 0;
    double latency_s = 0;  // It runs from a move of the hand to its sound leaving the card.
    int input_channels = 0;
    double input_latency_s = 0;
    CallbackStats callback{};
    AudioRequest request{};
    std::vector<AudioDevice> devices{};  // These had outputs when a card was last chosen.
};

/// Runs an engine in real time: from a sound card, or silently from its own clock when there is none. A card that is
/// lost is opened again when it returns, and the decks wait meanwhile. A thread of its own talks to the driver.
class AudioOutput {
public:
    /// Opens the card. It never fails: without a card it says why through `notify`.
    AudioOutput(const AudioRequest& request, Notify notify);
    ~AudioOutput();

    /// Returns the first card's rate. A later card at another rate is converted.
    double sample_rate_hz() const { return rate_hz_; }
    /// Starts the sound. `engine` must run at `sample_rate_hz`, and live until `stop`.
    void start(Engine& engine);
    /// Stops the sound within about a second, even if the driver hangs. The engine is not called afterwards.
    /// False means that the driver did hang, and the process should leave without tidying up.
    bool stop();
    /// Asks the device thread to change to another card, and returns at once.
    void reopen(const AudioRequest& request);
    /// Keeps the controls working while the card is stalled. Call it every few milliseconds from one ordinary thread.
    void supervise();
    AudioStatus status() const;

private:
    void run_device_thread(const std::stop_token& stop);
    void open(const AudioRequest& request);
    void close();
    void start_callbacks();
    void switch_to(const AudioRequest& request);
    void recover();
    void go_silent(const std::string& cause);
    void run_silent_clock(const std::stop_token& stop, std::size_t block_frames);
    void set_up_audio_thread();
    bool card_has_died() const;
    bool stalled_for(double seconds) const;

    Notify notify_;
    double rate_hz_ = 0;
    AudioFeed feed_;
    mutable std::mutex mutex_;
    AudioStatus status_;
    std::optional<AudioRequest> wanted_card_;
    std::atomic<double> started_s_ = 0;
    std::atomic<bool> closed_ = false;
    bool stall_reported_ = false;

    // Once the device thread runs, only it uses these.
    std::unique_ptr<SoundCard> card_;
    std::optional<AudioRequest> lost_card_;
    bool audio_thread_set_up_ = false;
    bool refusal_explained_ = false;
    std::jthread silent_clock_;
    std::jthread device_thread_;
};

}  // namespace groovelight
