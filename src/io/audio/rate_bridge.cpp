#include "io/audio/rate_bridge.hpp"

#include <samplerate.h>
#include <algorithm>

#include "core/base/error.hpp"

namespace groovelight {
namespace {

constexpr std::size_t bridge_step_frames = 16;    // The source is asked for this many at a time.
constexpr std::size_t bridge_piece_frames = 512;  // A card's longer block is converted in parts.
constexpr std::size_t bridge_input_room_frames = 16 * bridge_piece_frames;

}  // namespace

struct RateBridge::State {
    using Converter = std::unique_ptr<SRC_STATE, decltype(&src_delete)>;

    static long supply(void* opaque, float** samples) {
        State& self = *static_cast<State*>(opaque);
        const std::size_t wanted = bridge_step_frames * self.in_channels;
        // The converters start out short of input, and the silence that makes up for it stays as their slack.
        const bool enough = self.waiting_samples >= wanted;
        self.source->fill({.in = self.in.data(),
                           .out = self.out.data(),
                           .frames = bridge_step_frames,
                           .in_channels = enough ? self.in_channels : 0,
                           .out_channels = self.out_channels});
        if (enough) {
            std::copy_n(self.in.data() + wanted, self.waiting_samples - wanted, self.in.data());
            self.waiting_samples -= wanted;
        }
        *samples = self.out.data();
        return bridge_step_frames;
    }

    AudioSource* source;
    double ratio;
    std::size_t in_channels;
    std::size_t out_channels;
    std::vector<float> in = std::vector<float>(bridge_input_room_frames * in_channels);
    std::vector<float> out = std::vector<float>(bridge_step_frames * out_channels);
    std::size_t waiting_samples = 0;
    Converter inward{nullptr, src_delete};
    Converter outward{nullptr, src_delete};
};

RateBridge::RateBridge(AudioSource& source, double source_hz, double card_hz, std::size_t in_channels,
                       std::size_t out_channels)
    : state_(new State{
          .source = &source, .ratio = card_hz / source_hz, .in_channels = in_channels, .out_channels = out_channels}) {
    int error = 0;
    state_->outward.reset(
        src_callback_new(State::supply, SRC_SINC_MEDIUM_QUALITY, static_cast<int>(out_channels), &error, state_.get()));
    if (error == 0 && in_channels > 0)
        state_->inward.reset(src_new(SRC_SINC_FASTEST, static_cast<int>(in_channels), &error));
    if (error != 0) throw Error(src_strerror(error));
}

RateBridge::~RateBridge() = default;

void RateBridge::fill(const Buffers& buffers) noexcept {
    State& state = *state_;
    for (std::size_t done = 0; done < buffers.frames; done += bridge_piece_frames) {
        const auto count = static_cast<long>(std::min(buffers.frames - done, bridge_piece_frames));
        if (state.inward && buffers.in_channels == state.in_channels) {
            SRC_DATA data{};
            data.data_in = buffers.in + done * state.in_channels;
            data.data_out = state.in.data() + state.waiting_samples;
            data.input_frames = count;
            data.output_frames = static_cast<long>((state.in.size() - state.waiting_samples) / state.in_channels);
            data.src_ratio = 1 / state.ratio;
            src_process(state.inward.get(), &data);
            state.waiting_samples += static_cast<std::size_t>(data.output_frames_gen) * state.in_channels;
        }
        src_callback_read(state.outward.get(), state.ratio, count, buffers.out + done * state.out_channels);
    }
}

}  // namespace groovelight
