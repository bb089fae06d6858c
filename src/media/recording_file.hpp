#pragma once

#include <span>

#include "core/base/files.hpp"
#include "core/base/units.hpp"

struct sf_private_tag;

namespace groovelight {

/// Writes 24-bit WAV or FLAC, by the name's ending. The file plays as far as the last `write`, whatever happens next.
/// Everything here throws Error, naming the file.
class RecordingFile {
public:
    /// Refuses a file that exists.
    RecordingFile(const Path& path, int sample_rate_hz);
    void write(std::span<const StereoFrame> frames);

private:
    Path path_;
    File file_;
    bool is_flac_;
    std::unique_ptr<sf_private_tag, int (*)(sf_private_tag*)> sound_;
};

}  // namespace groovelight
