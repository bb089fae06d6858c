#include "media/recording_file.hpp"

#include <sndfile.h>
#include <cerrno>

#include "core/base/error.hpp"
#include "core/platform/c_file.hpp"

namespace groovelight {

RecordingFile::RecordingFile(const Path& path, int sample_rate_hz)
    : path_(path), file_(create_new(path)), is_flac_(path.extension() == ".flac"), sound_(nullptr, sf_close) {
    SF_INFO info{};
    info.samplerate = sample_rate_hz;
    info.channels = 2;
    info.format = (is_flac_ ? SF_FORMAT_FLAC : SF_FORMAT_RF64) | SF_FORMAT_PCM_24;
    sound_.reset(sf_open_fd(descriptor_of(file_.get()), SFM_WRITE, &info, SF_FALSE));
    if (!sound_) throw Error(shown(path) + ": cannot write: " + sf_strerror(nullptr));
    // The file stays a plain WAV until it passes 4 GB.
    sf_command(sound_.get(), SFC_RF64_AUTO_DOWNGRADE, nullptr, SF_TRUE);
    sf_command(sound_.get(), SFC_SET_CLIPPING, nullptr, SF_TRUE);
}

void RecordingFile::write(std::span<const StereoFrame> frames) {
    if (frames.empty()) return;
    errno = 0;
    const bool written = sf_writef_float(sound_.get(), &frames[0].left, std::ssize(frames)) == std::ssize(frames) &&
                         sf_error(sound_.get()) == 0;
    const std::string cause = errno != 0 ? std::generic_category().message(errno) : sf_strerror(sound_.get());
    if (!is_flac_) sf_command(sound_.get(), SFC_UPDATE_HEADER_NOW, nullptr, 0);  // FLAC plays without its length.
    if (!written) throw Error(shown(path_) + ": cannot write: " + cause);
}

}  // namespace groovelight
