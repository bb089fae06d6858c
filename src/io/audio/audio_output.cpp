#include "io/audio/audio_output.hpp"

#include <fmt/format.h>
#include <algorithm>

#include "core/base/error.hpp"
#include "core/platform/threads.hpp"

namespace groovelight {
namespace {

constexpr double stall_s = 1;
constexpr double give_up_s = 10;  // until then a stalled card may wake, with its connections whole
constexpr double retry_s = 0.5;
constexpr double engine_delay_s = 0.00075;  // the needle's filter and the limiter's look-ahead

}  // namespace

AudioOutput::AudioOutput(const AudioRequest& request, Notify notify)
    : notify_(std::move(notify)), status_{.request = request} {
    try {
        open(request);
    } catch (const Error& error) {
        rate_hz_ = request.sample_rate_hz;
        go_silent(error.what());
    }
}

AudioOutput::~AudioOutput() { stop(); }

void AudioOutput::open(const AudioRequest& request) {
    if (request.api == "none") throw Error("audio.api is set to none");
    card_ = SoundCard::open(request, feed_);
    const double card_hz = card_->facts().sample_rate_hz;
    if (rate_hz_ == 0) rate_hz_ = card_hz;
    feed_.prepare(rate_hz_, card_hz, static_cast<std::size_t>(card_->facts().input_channels),
                  static_cast<std::size_t>(card_->facts().channels));
    if (card_hz != rate_hz_)
        notify_(Severity::news,
                fmt::format("{} runs at {:g} kHz, so the sound is converted until Groovelight is next started.",
                            card_->facts().device.name, card_hz / 1000));
    if (!card_->facts().input_trouble.empty())
        notify_(Severity::problem, "No turntable inputs: " + card_->facts().input_trouble);
    priority_asked_ = false;
    // Not while recovering: PortAudio aborts if a JACK server fails just as it looks for devices.
    const std::vector<AudioDevice> devices = lost_ ? status().devices : list_audio_devices();
    const std::lock_guard lock(mutex_);
    status_ = {true,
               card_->facts().device.name,
               card_->facts().device.api,
               card_->facts().channels,
               card_hz,
               card_->facts().latency_s + (card_hz != rate_hz_ ? RateBridge::delay_s : 0),
               card_->facts().input_channels,
               card_->facts().input_latency_s,
               {},
               status_.request,
               devices};
}

void AudioOutput::go_silent(const std::string& cause) {
    card_.reset();
    feed_.prepare(rate_hz_, rate_hz_, 0, 2);
    notify_(Severity::problem, fmt::format("No sound: {}. The decks run silently on their own clock.", cause));
    const std::lock_guard lock(mutex_);
    status_ = {
        .description = cause, .sample_rate_hz = rate_hz_, .request = status_.request, .devices = status_.devices};
}

void AudioOutput::run() {
    started_s_ = wall_clock_s();
    if (card_) return card_->start();
    own_clock_ = std::jthread([this, frames = static_cast<std::size_t>(status().request.block_frames)](
                                  const std::stop_token& stop) { run_own_clock(stop, frames); });
}

void AudioOutput::close() {
    own_clock_ = {};
    card_.reset();
}

void AudioOutput::start(Engine& engine) {
    feed_.attach(&engine);
    try {
        run();
    } catch (const Error& error) {
        go_silent(error.what());
        run();
    }
    device_thread_ = std::jthread([this](const std::stop_token& stop) { run_device_thread(stop); });
}

void AudioOutput::switch_to(const AudioRequest& request) {
    close();
    lost_.reset();
    try {
        open(request);
        run();
    } catch (const Error& error) {
        go_silent(error.what());
        run();
        const std::vector<AudioDevice> devices = list_audio_devices();
        const std::lock_guard lock(mutex_);
        status_.devices = devices;
    }
}

/// Only the same card will do: the set must not come out of the laptop's speakers.
void AudioOutput::recover() {
    if (card_) {
        lost_ = status().request;
        std::tie(lost_->api, lost_->device) = std::tie(card_->facts().device.api, card_->facts().device.name);
        close();
    }
    try {
        if (lost_) open(*lost_);
        if (card_) card_->start();
        started_s_ = wall_clock_s();
        lost_.reset();
    } catch (const Error&) {
        card_.reset();
    }
}

void AudioOutput::run_device_thread(const std::stop_token& stop) {
    name_this_thread("sound device");
    for (double retry_due_s = 0; !stop.stop_requested(); std::this_thread::sleep_for(std::chrono::milliseconds(20))) {
        std::optional<AudioRequest> wanted;
        {
            const std::lock_guard lock(mutex_);
            wanted.swap(wanted_);
        }
        const bool dead =
            card_ && wall_clock_s() > started_s_ + stall_s && (!card_->active() || stalled_for(give_up_s));
        try {
            if (wanted) switch_to(*wanted);
            else if (dead || (lost_ && wall_clock_s() > retry_due_s)) {
                recover();
                retry_due_s = wall_clock_s() + retry_s;
            } else if (card_ && !stalled_for(stall_s)) ask_for_priority();
        } catch (const Error& error) {
            notify_(Severity::problem, error.what());
        }
    }
    close();
    closed_ = true;
}

bool AudioOutput::stop() {
    feed_.attach(nullptr);
    if (!device_thread_.joinable()) return true;
    device_thread_.request_stop();
    for (const double until_s = wall_clock_s() + 1.5; !closed_ && wall_clock_s() < until_s;)
        std::this_thread::sleep_for(std::chrono::milliseconds(2));
    return closed_;
}

void AudioOutput::reopen(const AudioRequest& request) {
    const std::lock_guard lock(mutex_);
    wanted_ = status_.request = request;
    status_.request.sets_jack_block = false;
}

void AudioOutput::run_own_clock(const std::stop_token& stop, std::size_t block_frames) {
    name_this_thread("silent clock");
    using Clock = std::chrono::steady_clock;
    const auto period = std::chrono::duration_cast<Clock::duration>(
        std::chrono::duration<double>(static_cast<double>(block_frames) / rate_hz_));
    std::vector<float> discarded(2 * block_frames);
    for (auto due = Clock::now(); !stop.stop_requested(); due += period) {
        due = std::max(due, Clock::now() - std::chrono::milliseconds(250));  // after a suspend, no racing to catch up
        std::this_thread::sleep_until(due);
        feed_.fill({nullptr, discarded.data(), block_frames, 0, 2, false});
    }
}

void AudioOutput::ask_for_priority() {
    const ThreadHandle thread = feed_.thread();
    if (thread == no_thread || priority_asked_) return;
    priority_asked_ = true;
    name_thread(thread, "audio");
    if (ask_for_realtime_priority(thread) || refusal_explained_) return;
    refusal_explained_ = true;
    notify_(Severity::news,
            "Real-time priority was refused, so other programs can make the sound drop out. To allow it, "
            "join the audio group, with \"@audio - rtprio 95\" in /etc/security/limits.d/audio.conf.");
}

bool AudioOutput::stalled_for(double seconds) const {
    return wall_clock_s() - std::max<double>(feed_.last_callback_s(), started_s_) > seconds;
}

void AudioOutput::supervise() {
    const bool stalled = stalled_for(stall_s);
    if (stalled) feed_.stand_by();
    if (std::exchange(stall_reported_, stalled) == stalled) return;
    const AudioStatus now = status();
    if (now.api.empty()) return;
    if (stalled)
        notify_(
            Severity::problem,
            fmt::format("No sound: {}. The decks wait where they are, and go on when it is back.", now.description));
    else notify_(Severity::news, "The sound is back.");
}

AudioStatus AudioOutput::status() const {
    const std::lock_guard lock(mutex_);
    AudioStatus status = status_;
    status.callback = feed_.stats();
    status.latency_s += status.callback.block_us / 1e6 + engine_delay_s;
    if (status.audible && started_s_ > 0 && stalled_for(stall_s)) {
        status.audible = false;
        status.description = (status.api == "jack" ? "the JACK server" : status.description) + " has stopped";
    }
    std::erase_if(status.devices, [](const AudioDevice& device) { return device.outputs < 2; });
    return status;
}

}  // namespace groovelight
