#pragma once

#include <condition_variable>
#include <mutex>
#include <thread>

#include "core/base/notices.hpp"
#include "io/audio/audio_drivers.hpp"
#include "io/audio/audio_feed.hpp"
#include "io/audio/audio_status.hpp"

namespace groovelight {

class CardKeeper;

/// Runs an engine in real time. One thread of its own makes every call to a sound driver, through a `CardKeeper`, so a
/// driver that hangs holds up nothing else. Any thread but the audio thread may call it.
class AudioOutput {
public:
    /// Waits a short while for the card, whose rate the engine is to have. It never fails: without a card it says why
    /// through `notify`.
    AudioOutput(const AudioRequest& request, Notify notify, DriverList drivers = system_audio_drivers());
    ~AudioOutput();

    /// Returns the first card's rate. A later card at another rate is converted.
    double sample_rate_hz() const { return rate_hz_; }
    /// Starts the sound. `engine` must run at `sample_rate_hz`, and live until `stop`.
    void start(Engine& engine);
    /// Stops the sound, and has the card closed without waiting for that. The engine is not called afterwards.
    void stop();
    /// Returns true once that is done. Until then destroying this waits for the driver, which may have hung.
    bool closed() const { return closed_; }
    /// Asks for another card or other figures, and returns at once.
    void reopen(const AudioRequest& request);
    /// Has the inputs opened or closed. A driver that must stop for that waits until `music_plays` is false.
    void want_inputs(bool wanted, bool music_plays);
    void set_test_tone(TestTone tone) { feed_.sockets().set_test_tone(tone); }
    /// Keeps the controls working while the card is stalled. Call it every few milliseconds from one ordinary thread.
    void supervise();
    AudioStatus status() const;

private:
    void run_device_thread(const std::stop_token& stop, DriverList drivers);
    void tend(CardKeeper& keeper);
    /// Returns the engine's rate, which becomes `offered_hz` if it has none yet.
    double settle_rate(double offered_hz);
    void set_up_audio_thread();
    bool is_stalled() const;

    Notify notify_;
    std::atomic<double> rate_hz_ = 0;
    AudioFeed feed_;
    std::atomic<double> started_s_ = 0;
    std::atomic<double> inputs_wanted_until_s_ = 0;
    std::atomic<bool> music_plays_ = false;
    std::atomic<bool> on_trial_ = false;
    std::atomic<bool> closed_ = false;
    bool stall_reported_ = false;

    mutable std::mutex mutex_;  // It guards the next three.
    AudioStatus status_;
    std::optional<AudioRequest> next_request_;
    bool has_tried_ = false;
    std::condition_variable first_tried_;

    // Only the device thread uses these.
    ThreadHandle thread_set_up_ = no_thread;
    bool refusal_explained_ = false;
    std::jthread device_thread_;
};

}  // namespace groovelight
