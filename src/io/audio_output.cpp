#include "io/audio_output.hpp"

#include "core/error.hpp"
#include "core/realtime.hpp"

#include <fmt/format.h>

#include <future>

#ifdef __linux__
#include <pthread.h>
#endif

namespace groovelight {
namespace {

constexpr std::size_t longest_block_frames = 8192;
constexpr double stall_s = 1;
constexpr double engine_delay_s = 0.00075;  // the needle's filter and the limiter's look-ahead

}  // namespace

AudioOutput::AudioOutput(const AudioRequest& request, Notify notify)
    : notify_(std::move(notify)),
      block_frames_(static_cast<std::size_t>(request.block_frames)),
      rate_hz_(request.sample_rate_hz),
      main_(longest_block_frames),
      second_(longest_block_frames),
      inputs_(input_pair_count * longest_block_frames) {
    try {
        if (request.api == "none") throw Error("audio.api is set to none");
        card_ = std::make_unique<SoundCard>(request, static_cast<AudioSource&>(*this));
        rate_hz_ = card_->sample_rate_hz();
        status_ = {true,     card_->device().name, card_->device().api,     card_->channels(),
                   rate_hz_, card_->latency_s(),   card_->input_channels(), card_->input_latency_s()};
        if (!card_->input_trouble().empty())
            notify_(Severity::problem, "No turntable inputs: " + card_->input_trouble());
    } catch (const Error& error) {
        go_silent(error.what());
    }
}

AudioOutput::~AudioOutput() { stop(); }

void AudioOutput::go_silent(const std::string& cause) {
    card_.reset();
    notify_(Severity::problem, fmt::format("No sound: {}. The decks run silently on their own clock.", cause));
    const std::lock_guard lock(status_mutex_);
    status_ = {.description = cause, .sample_rate_hz = rate_hz_};
}

void AudioOutput::start(Engine& engine) {
    engine_ = &engine;
    last_callback_s_ = wall_clock_s();
    try {
        if (card_) card_->start();
    } catch (const Error& error) {
        go_silent(error.what());
    }
    if (!card_) own_clock_ = std::jthread([this](const std::stop_token& stop) { run_own_clock(stop); });
}

bool AudioOutput::stop() {
    own_clock_ = {};
    engine_ = nullptr;
    while (in_callback_) std::this_thread::yield();
    if (!card_) return true;
    std::packaged_task<void()> closing([card = std::move(card_)]() mutable { card.reset(); });
    const std::future<void> closed = closing.get_future();
    std::thread(std::move(closing)).detach();
    return closed.wait_for(std::chrono::seconds(1)) == std::future_status::ready;
}

void AudioOutput::run_own_clock(const std::stop_token& stop) {
    using Clock = std::chrono::steady_clock;
    const auto period = std::chrono::duration_cast<Clock::duration>(
        std::chrono::duration<double>(static_cast<double>(block_frames_) / rate_hz_));
    std::vector<float> discarded(2 * block_frames_);
    for (auto due = Clock::now(); !stop.stop_requested(); due += period) {
        due = std::max(due, Clock::now() - std::chrono::milliseconds(250));  // after a suspend, no racing to catch up
        std::this_thread::sleep_until(due);
        fill({nullptr, discarded.data(), block_frames_, 0, 2, false});
    }
}

void AudioOutput::render(Engine& engine, const Buffers& buffers, std::size_t first_frame, double wall_s) noexcept {
    const std::size_t count = std::min(buffers.frames - first_frame, longest_block_frames);
    const bool four = buffers.out_channels == 4;
    Block block{std::span(main_).first(count), std::span(second_).first(four ? count : 0), wall_s};
    for (std::size_t pair = 0; pair < buffers.in_channels / 2; ++pair) {
        const auto frames = std::span(inputs_).subspan(pair * longest_block_frames, count);
        const float* in = buffers.in + first_frame * buffers.in_channels + 2 * pair;
        for (std::size_t n = 0; n < count; ++n)
            frames[n] = {in[n * buffers.in_channels], in[n * buffers.in_channels + 1]};
        block.inputs[pair] = frames;
    }
    engine.render(block);
    float* out = buffers.out + first_frame * buffers.out_channels;
    for (std::size_t n = 0; n < count; ++n) {
        *out++ = main_[n].left;
        *out++ = main_[n].right;
        if (!four) continue;
        *out++ = second_[n].left;
        *out++ = second_[n].right;
    }
}

void AudioOutput::fill(const Buffers& buffers) noexcept {
    const RealtimeScope realtime;
    const double start_s = wall_clock_s();
    const std::size_t frames = buffers.frames;
    const double block_s = static_cast<double>(frames) / rate_hz_;
    in_callback_ = true;
    Engine* engine = engine_;
    if (engine == nullptr) std::fill_n(buffers.out, frames * buffers.out_channels, 0.0F);

    // An action is played exactly one block after it arrived, which keeps its spacing.
    const double actions_s = clock_.due_s(start_s, static_cast<double>(frames_done_) / rate_hz_) - block_s;
    for (std::size_t done = 0; engine != nullptr && done < frames; done += longest_block_frames)
        render(*engine, buffers, done, actions_s + static_cast<double>(done) / rate_hz_);
    in_callback_ = false;
    frames_done_ += static_cast<std::int64_t>(frames);
#ifdef __linux__
    audio_thread_.store(pthread_self(), std::memory_order_relaxed);
#endif
    last_callback_s_.store(start_s, std::memory_order_relaxed);
    if (frames > 0) meter_.record(wall_clock_s() - start_s, block_s, buffers.xrun);
}

/// Elsewhere than on Linux the audio system gives its callback thread priority by itself.
void AudioOutput::ask_for_priority() {
#ifdef __linux__
    const pthread_t thread = audio_thread_;
    if (thread == pthread_t{} || std::exchange(priority_asked_, true)) return;
    int policy = 0;
    sched_param parameters{};
    pthread_getschedparam(thread, &policy, &parameters);
    policy &= ~SCHED_RESET_ON_FORK;
    parameters.sched_priority = 70;
    if (policy == SCHED_FIFO || policy == SCHED_RR || pthread_setschedparam(thread, SCHED_FIFO, &parameters) == 0)
        return;
    notify_(Severity::news,
            "Real-time priority was refused, so other programs can make the sound drop out. To allow it, "
            "join the audio group, with \"@audio - rtprio 95\" in /etc/security/limits.d/audio.conf.");
#endif
}

void AudioOutput::supervise() {
    if (!card_) return;
    const bool running = wall_clock_s() - last_callback_s_ < stall_s;
    if (running) ask_for_priority();
    {
        const std::lock_guard lock(status_mutex_);
        if (running == status_.audible) return;
        status_.audible = running;
        status_.description = card_->device().name + (running ? "" : " has stopped");
    }
    if (running) notify_(Severity::news, "The sound is back.");
    else
        notify_(Severity::problem,
                fmt::format("No sound: {} has stopped. The decks wait where they are.", card_->device().name));
}

AudioStatus AudioOutput::status() const {
    const std::lock_guard lock(status_mutex_);
    AudioStatus status = status_;
    status.callback = meter_.read();
    status.latency_s += status.callback.block_us / 1e6 + engine_delay_s;
    return status;
}

}  // namespace groovelight
