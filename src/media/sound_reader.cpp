#include "media/sound_reader.hpp"

#include "core/base/error.hpp"
#include "core/platform/c_file.hpp"

#include <fmt/format.h>
#include <samplerate.h>
#include <sndfile.h>

#include <algorithm>

namespace groovelight {

struct SoundReader::State {
    static long supply(void* opaque, float** samples) {
        constexpr sf_count_t piece_frames = 1024;
        auto& self = *static_cast<State*>(opaque);
        self.piece.resize(static_cast<std::size_t>(piece_frames * self.info.channels));
        *samples = self.piece.data();
        return static_cast<long>(sf_readf_float(self.sound.get(), *samples, piece_frames));
    }

    Path path;
    File file = open_to_read(path);
    SF_INFO info{};
    std::unique_ptr<SNDFILE, decltype(&sf_close)> sound{
        sf_open_fd(descriptor_of(file.get()), SFM_READ, &info, SF_FALSE), sf_close};
    std::unique_ptr<SRC_STATE, decltype(&src_delete)> converter{nullptr, src_delete};
    int rate_hz = info.samplerate;
    std::vector<float> piece{};
    std::vector<float> samples{};
};

SoundReader::SoundReader(const Path& path, int sample_rate_hz) : state_(new State{path}) {
    State& state = *state_;
    if (!state.sound)
        throw Error(fmt::format("{}: is not a WAV, AIFF or FLAC recording: {}", shown(path), sf_strerror(nullptr)));
    constexpr int lowest_hz = 22'050;
    constexpr int highest_hz = 192'000;
    if (state.rate_hz < lowest_hz || state.rate_hz > highest_hz)
        throw Error(fmt::format("{}: its rate of {} Hz is not from {} to {}", shown(path), state.rate_hz, lowest_hz,
                                highest_hz));
    pairs_.resize(static_cast<std::size_t>(state.info.channels + 1) / 2);
    if (sample_rate_hz == 0 || sample_rate_hz == state.rate_hz) return;
    int error = 0;
    state.rate_hz = sample_rate_hz;
    state.converter.reset(
        src_callback_new(State::supply, SRC_SINC_MEDIUM_QUALITY, state.info.channels, &error, &state));
    if (!state.converter) throw Error(fmt::format("{}: {}", shown(path), src_strerror(error)));
}

SoundReader::~SoundReader() = default;

int SoundReader::sample_rate_hz() const { return state_->rate_hz; }

std::size_t SoundReader::read(std::size_t frames) {
    State& state = *state_;
    const auto channels = static_cast<std::size_t>(state.info.channels);
    state.samples.assign(frames * channels, 0);
    const double ratio = static_cast<double>(state.rate_hz) / state.info.samplerate;
    const sf_count_t count =
        state.converter
            ? src_callback_read(state.converter.get(), ratio, static_cast<long>(frames), state.samples.data())
            : sf_readf_float(state.sound.get(), state.samples.data(), static_cast<sf_count_t>(frames));
    if (sf_error(state.sound.get()) != 0)
        throw Error(fmt::format("{}: {}", shown(state.path), sf_strerror(state.sound.get())));
    for (std::size_t index = 0; index < pairs_.size(); ++index) {
        pairs_[index].resize(frames);
        for (std::size_t n = 0; n < frames; ++n)
            pairs_[index][n] = {state.samples[n * channels + 2 * index],
                                state.samples[n * channels + std::min(2 * index + 1, channels - 1)]};
    }
    return static_cast<std::size_t>(std::max<sf_count_t>(count, 0));
}

}  // namespace groovelight
