#include "media/wav_writer.hpp"

#include "core/base/error.hpp"
#include "core/platform/c_file.hpp"

#include <sndfile.h>

namespace groovelight {

void WavWriter::Close::operator()(SNDFILE* file) const { sf_close(file); }
void WavWriter::fail(const char* cause) const { throw Error(shown(path_) + ": cannot write: " + cause); }

WavWriter::WavWriter(const Path& path, int sample_rate_hz, int channels, std::int64_t expected_frames)
    : path_(path), file_(open_to_write(path)) {
    constexpr std::int64_t most_wav_samples = 1'000'000'000;  // They take 4 GB, which is about all that a WAV holds.
    const bool huge = expected_frames * channels > most_wav_samples;
    SF_INFO info{};
    info.samplerate = sample_rate_hz;
    info.channels = channels;
    info.format = (huge ? SF_FORMAT_RF64 : SF_FORMAT_WAV) | SF_FORMAT_FLOAT;
    sound_.reset(sf_open_fd(descriptor_of(file_.get()), SFM_WRITE, &info, SF_FALSE));
    if (!sound_) fail(sf_strerror(nullptr));
    // The peak chunk holds the time of day, and the same performance should give the same bytes.
    sf_command(sound_.get(), SFC_SET_ADD_PEAK_CHUNK, nullptr, SF_FALSE);
}

void WavWriter::write(std::span<const float> interleaved) {
    if (sf_write_float(sound_.get(), interleaved.data(), std::ssize(interleaved)) != std::ssize(interleaved))
        fail(sf_strerror(sound_.get()));
}

void WavWriter::close() {
    if (const int error = sf_close(sound_.release()); error != 0) fail(sf_error_number(error));
}

void write_track(const Path& path, const Track& track) {
    const std::int64_t frames = track.frames_ready();
    WavWriter wav(path, static_cast<int>(track.info().sample_rate_hz), 2, frames);
    constexpr std::int64_t piece_frames = 16'384;
    std::vector<StereoFrame> piece;
    for (std::int64_t done = 0; done < frames; done += std::ssize(piece)) {
        piece.resize(static_cast<std::size_t>(std::min<std::int64_t>(frames - done, piece_frames)));
        track.read(done, piece);
        wav.write({&piece[0].left, 2 * piece.size()});
    }
    wav.close();
}

}  // namespace groovelight
