#include "io/audio/audio_feed.hpp"

#include <algorithm>

#include "core/platform/realtime.hpp"

namespace groovelight {
namespace {

constexpr std::size_t longest_block_frames = 8192;  // A longer block is rendered in parts.
constexpr std::size_t most_mix_channels = 4;

}  // namespace

AudioFeed::AudioFeed() : mix_(most_mix_channels * longest_block_frames) {
    source_.main.resize(longest_block_frames);
    source_.second.resize(longest_block_frames);
    source_.inputs.resize(input_pair_count * longest_block_frames);
}

void AudioFeed::prepare(double engine_hz, double card_hz, std::size_t in_channels, const OutputPairs& pairs) {
    card_hz_ = card_hz;
    clock_ = {};
    thread_ = no_thread;
    frames_done_ = 0;
    frames_in_callback_ = 0;
    sockets_.prepare(pairs, card_hz);
    bridge_.reset();
    if (engine_hz != card_hz)
        bridge_ = std::make_unique<RateBridge>(source_, engine_hz, card_hz, in_channels, sockets_.mix_channels());
}

void AudioFeed::attach(Engine* engine) {
    engine_ = engine;
    while (engine == nullptr && engine_in_use_) std::this_thread::yield();
}

/// Returns true if the caller now has the engine to itself. It must then clear `engine_in_use_` when it has finished.
bool AudioFeed::claim_engine() noexcept { return !engine_in_use_.exchange(true); }

void AudioFeed::EngineSource::fill(const Buffers& buffers) noexcept {
    const bool has_second_pair = buffers.out_channels == most_mix_channels;
    const std::size_t count = buffers.frames;
    Block block{std::span(main).first(count), std::span(second).first(has_second_pair ? count : 0), wall_s};
    for (std::size_t pair = 0; pair < buffers.in_channels / 2; ++pair) {
        const auto frames = std::span(inputs).subspan(pair * longest_block_frames, count);
        const float* in = buffers.in + 2 * pair;
        for (std::size_t n = 0; n < count; ++n)
            frames[n] = {in[n * buffers.in_channels], in[n * buffers.in_channels + 1]};
        block.inputs[pair] = frames;
    }
    engine->render(block);
    wall_s += static_cast<double>(count) / engine->sample_rate_hz();
    for (std::size_t n = 0; n < count; ++n) {
        float* out = buffers.out + n * buffers.out_channels;
        out[0] = main[n].left;
        out[1] = main[n].right;
        if (!has_second_pair) continue;
        out[2] = second[n].left;
        out[3] = second[n].right;
    }
}

void AudioFeed::run_engine(const Buffers& card) noexcept {
    for (std::size_t done = 0; done < card.frames; done += longest_block_frames) {
        Buffers part = card;
        part.frames = std::min(card.frames - done, longest_block_frames);
        part.in += done * card.in_channels;
        part.out += done * card.out_channels;
        Buffers mix = part;
        mix.out = mix_.data();
        mix.out_channels = sockets_.mix_channels();
        if (bridge_) bridge_->fill(mix);
        else source_.fill(mix);
        sockets_.meter_inputs(part);
        sockets_.fill_outputs(mix.out, part);
    }
}

void AudioFeed::fill(const Buffers& buffers) noexcept {
    const RealtimeScope realtime;
    const double start_s = wall_clock_s();
    const double block_s = static_cast<double>(buffers.frames) / card_hz_;
    // An action is played exactly one block after it arrived, which keeps its spacing.
    source_.wall_s = clock_.due_s(start_s, static_cast<double>(frames_done_) / card_hz_) - block_s;
    const bool claimed = claim_engine();
    source_.engine = claimed ? engine_.load() : nullptr;
    if (source_.engine == nullptr) std::fill_n(buffers.out, buffers.frames * buffers.out_channels, 0.0F);
    else run_engine(buffers);
    if (claimed) engine_in_use_ = false;

    frames_done_ += static_cast<std::int64_t>(buffers.frames);
    frames_in_callback_.store(static_cast<int>(buffers.frames), std::memory_order_relaxed);
    thread_.store(this_thread_handle(), std::memory_order_relaxed);
    last_callback_s_.store(start_s, std::memory_order_relaxed);
    if (buffers.frames > 0 && source_.engine != nullptr) meter_.record(wall_clock_s() - start_s, block_s, buffers.xrun);
}

void AudioFeed::stand_by() {
    if (!claim_engine()) return;
    if (Engine* engine = engine_) engine->stand_by(wall_clock_s());
    engine_in_use_ = false;
}

}  // namespace groovelight
