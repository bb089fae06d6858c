#pragma once

#include <mutex>
#include <optional>

#include "core/base/notices.hpp"
#include "io/audio/audio_feed.hpp"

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
    AudioRequest request{};
    std::vector<AudioDevice> devices{};  // with outputs, as of the last choice of a card
};

/// Runs an engine in real time: from a sound card, or silently from its own clock when there is none. A card that is
/// lost is opened again when it returns, and the decks wait meanwhile. A thread of its own talks to the driver.
class AudioOutput {
public:
    /// Never fails: without a card it says why through `notify`.
    AudioOutput(const AudioRequest& request, Notify notify);
    ~AudioOutput();

    /// That of the first card. A later one at another rate is converted.
    double sample_rate_hz() const { return rate_hz_; }
    /// `engine` must run at `sample_rate_hz`, and live until `stop`.
    void start(Engine& engine);
    /// Returns within about a second even if the driver hangs. The engine is not called afterwards.
    /// False means that the driver did hang, and the process should leave without tidying up.
    bool stop();
    /// Returns at once.
    void reopen(const AudioRequest& request);
    /// Call every few milliseconds from one ordinary thread: keeps the controls working while the card is stalled.
    void supervise();
    AudioStatus status() const;

private:
    void run_device_thread(const std::stop_token& stop);
    void open(const AudioRequest& request);
    void close();
    void run();
    void switch_to(const AudioRequest& request);
    void recover();
    void go_silent(const std::string& cause);
    void run_own_clock(const std::stop_token& stop, std::size_t block_frames);
    void ask_for_priority();
    bool stalled_for(double seconds) const;

    Notify notify_;
    double rate_hz_ = 0;
    AudioFeed feed_;
    mutable std::mutex mutex_;
    AudioStatus status_;
    std::optional<AudioRequest> wanted_;
    std::atomic<double> started_s_ = 0;
    std::atomic<bool> closed_ = false;
    bool stall_reported_ = false;

    // The keeping thread's own, once it runs.
    std::unique_ptr<SoundCard> card_;
    std::optional<AudioRequest> lost_;
    bool priority_asked_ = false;
    bool refusal_explained_ = false;
    std::jthread own_clock_;
    std::jthread device_thread_;
};

}  // namespace groovelight
