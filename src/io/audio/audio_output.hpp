#pragma once

#include <mutex>
#include <optional>

#include "core/base/chore.hpp"
#include "core/base/notices.hpp"
#include "io/audio/audio_drivers.hpp"
#include "io/audio/audio_feed.hpp"
#include "io/audio/card_choice.hpp"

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
    /// The request is still being tried. If it fails, it goes back to the last that worked.
    bool changing = false;
    std::vector<AudioDevice> devices{};  // These had outputs when a card was last chosen.
};

/// Runs an engine in real time: from a sound card, or silently from its own clock when there is none. A card that is
/// lost is opened again when it returns, and the decks wait meanwhile. One that was never there is waited for while
/// they run. A thread of its own talks to the driver.
class AudioOutput {
public:
    /// Opens the card. It never fails: without a card it says why through `notify`.
    AudioOutput(const AudioRequest& request, Notify notify);
    ~AudioOutput();

    /// Returns the first card's rate. A later card at another rate is converted.
    double sample_rate_hz() const { return rate_hz_; }
    /// Starts the sound. `engine` must run at `sample_rate_hz`, and live until `stop`.
    void start(Engine& engine);
    /// Stops the sound, and has the card closed without waiting for that. The engine is not called afterwards.
    void stop();
    /// Returns true once that is done. Until then destroying this waits for the driver, which may have hung.
    bool closed() const { return closed_ || !device_thread_.joinable(); }
    /// Asks the device thread to change to another card, and returns at once.
    void reopen(const AudioRequest& request);
    /// Keeps the controls working while the card is stalled. Call it every few milliseconds from one ordinary thread.
    void supervise();
    AudioStatus status() const;

private:
    void run_device_thread(const std::stop_token& stop);
    /// Does whatever the card needs next.
    void tend_card();
    void open(const AudioRequest& request);
    void open_card(const AudioRequest& request);
    void close();
    void start_callbacks();
    void switch_to(const AudioRequest& request);
    /// Goes back to the last card that worked, or else to silence, after a newly chosen one has failed.
    void fall_back(const std::string& cause);
    /// Ends the trial of a card that has just been opened, once it has called or has had time to.
    void judge_card();
    void recover();
    void look_for_awaited_card();
    void list_devices();
    /// Returns the present request, narrowed to the card that is open.
    AudioRequest request_for_open_card() const;
    void go_silent(const std::string& cause);
    void run_silent_clock(const std::stop_token& stop, std::vector<float>& discarded);
    void set_up_audio_thread();
    bool card_has_died() const;
    bool stalled_for(double seconds) const;

    Notify notify_;
    double rate_hz_ = 0;
    AudioFeed feed_;
    mutable std::mutex mutex_;
    AudioStatus status_;
    /// It is true from a `reopen` until the card has played or failed.
    bool changing_ = false;
    std::optional<AudioRequest> wanted_card_;
    std::atomic<double> started_s_ = 0;
    std::atomic<bool> closed_ = false;
    bool stall_reported_ = false;

    // Once the device thread runs, only it uses these.
    DriverList drivers_ = system_audio_drivers();
    CardPlan plan_;
    std::unique_ptr<SoundCard> card_;
    std::optional<AudioRequest> lost_card_;
    /// This could not be opened, and is looked for while the silent clock runs.
    std::optional<AudioRequest> awaited_card_;
    struct WorkingCard {
        AudioRequest asked;
        AudioRequest exact;
    };
    /// This is the last card that played, unless the DJ has since asked for none.
    std::optional<WorkingCard> working_card_;
    /// This is what the open card, or the last that was tried, was asked for by.
    AudioRequest asked_;
    /// The open card has not called yet.
    bool on_trial_ = false;
    bool devices_listed_ = false;
    double retry_due_s_ = 0;
    Chore tending_{"Looking after the sound card", notify_};
    bool audio_thread_set_up_ = false;
    bool refusal_explained_ = false;
    std::jthread silent_clock_;
    std::jthread device_thread_;
};

}  // namespace groovelight
