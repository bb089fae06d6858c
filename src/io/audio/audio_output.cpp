#include "io/audio/audio_output.hpp"

#include <fmt/format.h>
#include <algorithm>
#include <exception>
#include <utility>

#include "core/base/changed.hpp"
#include "core/base/error.hpp"
#include "io/priority/realtime_priority.hpp"

namespace groovelight {
namespace {

constexpr double stall_s = 1;               // A card that has not called for this long is reported as stopped.
constexpr double give_up_s = 10;            // Until then a stalled card may wake, with its connections whole.
constexpr double retry_s = 0.5;             // A lost card is tried this often.
constexpr double awaiting_s = 1;            // One that was never there is looked for this often.
constexpr double engine_delay_s = 0.00075;  // The needle's filter and the limiter's look-ahead take this long.
constexpr std::chrono::milliseconds device_poll_period{20};
/// After a suspend, the silent clock makes up no more than this, so that it does not race.
constexpr std::chrono::milliseconds longest_catch_up{250};

}  // namespace

AudioOutput::AudioOutput(const AudioRequest& request, Notify notify)
    : notify_(std::move(notify)), status_{.request = request}, asked_(request) {
    try {
        open(request);
    } catch (const Error& error) {
        rate_hz_ = request.sample_rate_hz;
        go_silent(error.what());
    }
}

AudioOutput::~AudioOutput() { stop(); }

void AudioOutput::open_card(const AudioRequest& request) {
    for (const auto& driver : drivers_) {
        if (request.api != "auto" && !driver->serves(request.api)) continue;
        const std::vector<AudioDevice> devices = driver->devices(AudioDriver::Search::thorough);
        const auto output = find_output(request.device, devices);
        if (!output) continue;
        plan_ = {.output = *output,
                 .output_channels = choose_pairs(request, *output).channels(),
                 .input = choose_inputs(request, *output, devices),
                 .sample_rate_hz = request.sample_rate_hz,
                 .block_frames = request.block_frames,
                 .insists_on_block = request.block_is_chosen};
        card_ = driver->open(plan_, feed_);
        return;
    }
    throw Error("no sound card was found");
}

void AudioOutput::open(const AudioRequest& request) {
    if (request.api == "none") throw Error("audio.api is set to none");
    open_card(request);
    // The silent clock may have run on while the card was looked for.
    silent_clock_ = {};
    on_trial_ = true;
    const SoundCard::Facts& card = card_->facts();
    if (rate_hz_ == 0) rate_hz_ = card.sample_rate_hz;
    feed_.prepare(rate_hz_, card.sample_rate_hz, static_cast<std::size_t>(card.input_channels),
                  static_cast<std::size_t>(plan_.output_channels));
    const bool converted = card.sample_rate_hz != rate_hz_;
    if (converted)
        notify_(Severity::news,
                fmt::format("{} runs at {:g} kHz, so the sound is converted until Groovelight is next started.",
                            plan_.output.name, card.sample_rate_hz / 1000));
    if (!card.input_trouble.empty()) notify_(Severity::problem, "No inputs: " + card.input_trouble);
    audio_thread_set_up_ = false;
    // The old list is kept while recovering, since PortAudio aborts if a JACK server fails as it looks for devices.
    const std::vector<AudioDevice> devices = lost_card_ ? status().devices : list_audio_devices();
    devices_listed_ = true;
    const std::lock_guard lock(mutex_);
    status_ = {.audible = true,
               .description = plan_.output.name,
               .api = plan_.output.api,
               .channels = plan_.output_channels,
               .sample_rate_hz = card.sample_rate_hz,
               .latency_s = card_->latency().output_s + (converted ? RateBridge::delay_s : 0),
               .input_channels = card.input_channels,
               .input_latency_s = card_->latency().input_s,
               .request = status_.request,
               .devices = devices};
}

void AudioOutput::go_silent(const std::string& cause) {
    close();
    feed_.prepare(rate_hz_, rate_hz_, 0, 2);
    const bool was_awaited = awaited_card_.has_value();
    if (asked_.api != "none") awaited_card_ = asked_;
    retry_due_s_ = wall_clock_s() + awaiting_s;
    if (!was_awaited)
        notify_(Severity::problem, fmt::format("No sound: {}. The decks run silently on their own clock{}.", cause,
                                               awaited_card_ ? " until the card is there" : ""));
    const std::lock_guard lock(mutex_);
    status_ = {
        .description = cause, .sample_rate_hz = rate_hz_, .request = status_.request, .devices = status_.devices};
}

void AudioOutput::start_callbacks() {
    started_s_ = wall_clock_s();
    if (card_) {
        card_->start();
        return;
    }
    std::vector<float> discarded(2 * static_cast<std::size_t>(asked_.block_frames));
    silent_clock_ = std::jthread([this, discarded = std::move(discarded)](const std::stop_token& stop) mutable {
        run_silent_clock(stop, discarded);
    });
}

void AudioOutput::close() {
    silent_clock_ = {};
    card_.reset();
    on_trial_ = false;
}

void AudioOutput::start(Engine& engine) {
    feed_.attach(&engine);
    try {
        start_callbacks();
    } catch (const Error& error) {
        go_silent(error.what());
        start_callbacks();
    }
    device_thread_ = std::jthread([this](const std::stop_token& stop) { run_device_thread(stop); });
}

AudioRequest AudioOutput::request_for_open_card() const {
    AudioRequest request = asked_;
    request.api = plan_.output.api;
    request.device = plan_.output.name;
    return request;
}

void AudioOutput::list_devices() {
    devices_listed_ = true;
    const std::vector<AudioDevice> devices = list_audio_devices();
    const std::lock_guard lock(mutex_);
    status_.devices = devices;
}

void AudioOutput::switch_to(const AudioRequest& request) {
    close();
    lost_card_.reset();
    awaited_card_.reset();
    asked_ = request;
    asked_.block_is_chosen = false;
    if (request.api == "none") working_card_.reset();
    try {
        open(request);
        start_callbacks();
    } catch (const Error& error) {
        fall_back(error.what());
    }
}

void AudioOutput::fall_back(const std::string& cause) {
    close();
    try {
        if (!working_card_) throw Error(cause);
        open(working_card_->exact);
        start_callbacks();
    } catch (const Error&) {
        go_silent(cause);
        start_callbacks();
        list_devices();
        return;
    }
    on_trial_ = false;
    asked_ = working_card_->asked;
    notify_(Severity::problem,
            fmt::format("The sound is not changed: {}. It stays on {}.", cause, working_card_->exact.device));
    const std::lock_guard lock(mutex_);
    if (!wanted_card_) status_.request = asked_;
}

void AudioOutput::judge_card() {
    if (feed_.last_callback_s() > started_s_) {
        working_card_ = WorkingCard{.asked = asked_, .exact = request_for_open_card()};
        on_trial_ = false;
    } else if (stalled_for(stall_s)) {
        on_trial_ = false;
        if (working_card_ && status().changing) fall_back(plan_.output.name + " opened but did not play");
    }
}

void AudioOutput::look_for_awaited_card() {
    try {
        if (!devices_listed_) list_devices();
        open(*awaited_card_);
        start_callbacks();
        awaited_card_.reset();
        notify_(Severity::news, fmt::format("The sound is on {}.", plan_.output.name));
    } catch (const Error& error) {
        // If the card opened and then failed, the silent clock has been stopped for it.
        if (card_) go_silent(error.what());
    }
    retry_due_s_ = wall_clock_s() + awaiting_s;
}

/// Tries to open a lost card again. No other will do, since the set must not come out of the laptop's speakers.
void AudioOutput::recover() {
    if (card_) {
        lost_card_ = request_for_open_card();
        close();
    }
    try {
        if (lost_card_) open(*lost_card_);
        if (card_) card_->start();
        started_s_ = wall_clock_s();
        lost_card_.reset();
    } catch (const Error&) {
        close();
    }
    retry_due_s_ = wall_clock_s() + retry_s;
}

bool AudioOutput::card_has_died() const {
    if (!card_ || wall_clock_s() <= started_s_ + stall_s) return false;
    return !card_->active() || stalled_for(give_up_s);
}

void AudioOutput::tend_card() {
    std::optional<AudioRequest> wanted;
    {
        const std::lock_guard lock(mutex_);
        wanted.swap(wanted_card_);
        if (!wanted && !on_trial_) changing_ = false;
    }
    const bool may_retry = wall_clock_s() > retry_due_s_;
    try {
        if (wanted) switch_to(*wanted);
        else if (on_trial_) judge_card();
        else if (card_has_died() || (lost_card_ && may_retry)) recover();
        else if (!card_ && !lost_card_ && !silent_clock_.joinable()) start_callbacks();
        else if (awaited_card_ && may_retry) look_for_awaited_card();
        else if (card_ && !stalled_for(stall_s)) set_up_audio_thread();
    } catch (const Error& error) {
        notify_(Severity::problem, error.what());
    } catch (const std::exception&) {
        // A change that was cut short, as by a lack of memory, is begun again.
        const std::lock_guard lock(mutex_);
        if (!wanted_card_) wanted_card_.swap(wanted);
        throw;
    }
}

void AudioOutput::run_device_thread(const std::stop_token& stop) {
    name_this_thread("sound device");
    while (!stop.stop_requested()) {
        tending_.repeat([&] { tend_card(); });
        std::this_thread::sleep_for(device_poll_period);
    }
    close();
    closed_ = true;
}

void AudioOutput::stop() {
    feed_.attach(nullptr);
    device_thread_.request_stop();
}

void AudioOutput::reopen(const AudioRequest& request) {
    const std::lock_guard lock(mutex_);
    wanted_card_ = request;
    changing_ = true;
    status_.request = request;
    status_.request.block_is_chosen = false;
}

void AudioOutput::run_silent_clock(const std::stop_token& stop, std::vector<float>& discarded) {
    name_this_thread("silent clock");
    const std::size_t block_frames = discarded.size() / 2;
    using Clock = std::chrono::steady_clock;
    const auto period = std::chrono::duration_cast<Clock::duration>(
        std::chrono::duration<double>(static_cast<double>(block_frames) / rate_hz_));
    for (auto due = Clock::now(); !stop.stop_requested(); due += period) {
        due = std::max(due, Clock::now() - longest_catch_up);
        std::this_thread::sleep_until(due);
        feed_.fill({.out = discarded.data(), .frames = block_frames, .out_channels = 2});
    }
}

/// Names the card's thread and asks for its priority, once for each card. The callback itself may make no such calls.
void AudioOutput::set_up_audio_thread() {
    const ThreadHandle thread = feed_.thread();
    if (thread == no_thread || audio_thread_set_up_) return;
    audio_thread_set_up_ = true;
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
    if (!update_if_changed(stall_reported_, stalled)) return;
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
    status.changing = changing_;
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
