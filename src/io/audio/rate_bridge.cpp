#include "io/audio/rate_bridge.hpp"

#include <samplerate.h>
#include <algorithm>

#include "core/base/error.hpp"

namespace groovelight {
namespace {

constexpr std::size_t bridge_step_frames = 16;
constexpr std::size_t bridge_piece_frames = 512;

}  // namespace

struct RateBridge::State {
    using Converter = std::unique_ptr<SRC_STATE, decltype(&src_delete)>;

    static long supply(void* opaque, float** samples) {
        State& self = *static_cast<State*>(opaque);
        const std::size_t wanted = bridge_step_frames * self.in_channels;
        // The converters start out short of input, and the silence that makes up for it stays as their slack.
        const bool enough = self.in_count >= wanted;
        self.source->fill({self.in.data(), self.out.data(), bridge_step_frames, enough ? self.in_channels : 0,
                           self.out_channels, false});
        if (enough) {
            std::copy_n(self.in.data() + wanted, self.in_count - wanted, self.in.data());
            self.in_count -= wanted;
        }
        *samples = self.out.data();
        return bridge_step_frames;
    }

    AudioSource* source;
    double ratio;
    std::size_t in_channels;
    std::size_t out_channels;
    std::vector<float> in = std::vector<float>(16 * bridge_piece_frames * in_channels);
    std::vector<float> out = std::vector<float>(bridge_step_frames * out_channels);
    std::size_t in_count = 0;
    Converter inward{nullptr, src_delete};
    Converter outward{nullptr, src_delete};
};

RateBridge::RateBridge(AudioSource& source, double source_hz, double card_hz, std::size_t in_channels,
                       std::size_t out_channels)
    : state_(new State{&source, card_hz / source_hz, in_channels, out_channels}) {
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
            SRC_DATA data{buffers.in + done * state.in_channels,
                          state.in.data() + state.in_count,
                          count,
                          static_cast<long>((state.in.size() - state.in_count) / state.in_channels),
                          0,
                          0,
                          0,
                          1 / state.ratio};
            src_process(state.inward.get(), &data);
            state.in_count += static_cast<std::size_t>(data.output_frames_gen) * state.in_channels;
        }
        src_callback_read(state.outward.get(), state.ratio, count, buffers.out + done * state.out_channels);
    }
}

}  // namespace groovelight
