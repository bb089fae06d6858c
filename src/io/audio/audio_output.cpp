#include "io/audio/audio_output.hpp"

#include <fmt/format.h>
#include <algorithm>
#include <utility>

#include "core/base/chore.hpp"
#include "core/platform/threads.hpp"
#include "io/audio/card_keeper.hpp"
#include "io/priority/realtime_priority.hpp"

namespace groovelight {
namespace {

constexpr double stall_s = 1;               // A card that has not called for this long is reported as stopped.
constexpr double engine_delay_s = 0.00075;  // The needle's filter and the limiter's look-ahead take this long.
/// Inputs stay open this long after they were last wanted, so that stepping through a deck's modes does not shut them.
constexpr double inputs_linger_s = 2;
constexpr std::chrono::milliseconds device_poll_period{20};
/// The program starts without a card that takes longer than this to open.
constexpr std::chrono::milliseconds longest_first_opening{2500};

}  // namespace

AudioOutput::AudioOutput(const AudioRequest& request, Notify notify, DriverList drivers)
    : notify_(std::move(notify)),
      status_{.description = "the sound driver does not answer", .request = request},
      next_request_(request) {
    if (request.wants_inputs) inputs_wanted_until_s_ = std::numeric_limits<double>::max();
    device_thread_ = std::jthread([this, own = std::move(drivers)](const std::stop_token& stop) mutable {
        run_device_thread(stop, std::move(own));
    });
    std::unique_lock lock(mutex_);
    first_tried_.wait_for(lock, longest_first_opening, [&] { return has_tried_; });
    settle_rate(request.sample_rate_hz);
}

AudioOutput::~AudioOutput() { stop(); }

double AudioOutput::settle_rate(double offered_hz) {
    double unset = 0;
    rate_hz_.compare_exchange_strong(unset, offered_hz);
    return rate_hz_;
}

void AudioOutput::start(Engine& engine) {
    started_s_ = wall_clock_s();
    feed_.attach(&engine);
}

void AudioOutput::stop() {
    feed_.attach(nullptr);
    device_thread_.request_stop();
}

void AudioOutput::reopen(const AudioRequest& request) {
    const std::lock_guard lock(mutex_);
    next_request_ = request;
    status_.request = request;
    status_.changing = true;
}

void AudioOutput::want_inputs(bool wanted, bool music_plays) {
    const double until_s = wall_clock_s() + inputs_linger_s;
    if (wanted || inputs_wanted_until_s_ > until_s) inputs_wanted_until_s_ = until_s;
    music_plays_ = music_plays;
}

void AudioOutput::run_device_thread(const std::stop_token& stop, DriverList drivers) {
    name_this_thread("sound device");
    {
        CardKeeper keeper(
            std::move(drivers), feed_, wall_clock_s, [this](double card_hz) { return settle_rate(card_hz); }, notify_);
        Chore tending("Looking after the sound card", notify_);
        while (!stop.stop_requested()) {
            tending.repeat([&] { tend(keeper); });
            std::this_thread::sleep_for(device_poll_period);
        }
    }
    closed_ = true;
}

void AudioOutput::tend(CardKeeper& keeper) {
    std::unique_lock lock(mutex_);
    const std::optional<AudioRequest> request = std::exchange(next_request_, std::nullopt);
    lock.unlock();
    const CardKeeper::InputDemand inputs{.wanted = wall_clock_s() < inputs_wanted_until_s_,
                                         .may_interrupt = !music_plays_};
    if (request) keeper.change(*request, inputs);
    else keeper.tend(inputs);
    on_trial_ = keeper.on_trial();

    AudioStatus status = keeper.status();
    const bool has_card = status.audible;
    lock.lock();
    if (!next_request_) status_ = std::move(status);
    has_tried_ = true;
    lock.unlock();
    first_tried_.notify_one();
    if (has_card && !on_trial_ && !is_stalled()) set_up_audio_thread();
    else thread_set_up_ = no_thread;
}

/// Names the card's thread and asks for its priority, once for each card. The callback itself may make no such calls.
void AudioOutput::set_up_audio_thread() {
    const ThreadHandle thread = feed_.thread();
    if (thread == no_thread || thread == thread_set_up_) return;
    thread_set_up_ = thread;
    name_thread(thread, "audio");
    if (ask_for_realtime_priority(thread) || refusal_explained_) return;
    refusal_explained_ = true;
    notify_(Severity::news,
            "Real-time priority was refused, so other programs can make the sound drop out. To allow it, install "
            "rtkit, or join the audio group, with \"@audio - rtprio 95\" in /etc/security/limits.d/audio.conf.");
}

bool AudioOutput::is_stalled() const {
    const double started_s = started_s_;
    return started_s > 0 && wall_clock_s() - std::max(feed_.last_callback_s(), started_s) > stall_s;
}

void AudioOutput::supervise() {
    const bool stalled = is_stalled();
    if (stalled) feed_.stand_by();
    // A starved card makes a few callbacks each time that it is opened, which is not yet sound.
    if (stalled == stall_reported_ || (!stalled && on_trial_)) return;
    const AudioStatus now = status();
    stall_reported_ = stalled;
    if (stalled)
        notify_(
            Severity::problem,
            fmt::format("No sound: {}. The decks wait where they are, and go on when it is back.", now.description));
    else if (now.audible) notify_(Severity::news, "The sound is back.");
}

AudioStatus AudioOutput::status() const {
    std::unique_lock lock(mutex_);
    AudioStatus status = status_;
    lock.unlock();
    status.callback = feed_.stats();
    status.input_peaks = feed_.sockets().input_peaks();
    // A move is played one block after it arrives.
    status.latency_s += status.callback.block_us / 1e6 + engine_delay_s;
    if (status.audible && is_stalled()) {
        status.audible = false;
        if (status.card.api == "jack") status.description = "the JACK server";
        status.description += on_trial_ ? " has not begun to play" : " has stopped";
    }
    return status;
}

}  // namespace groovelight
