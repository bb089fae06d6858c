#pragma once

#include "core/base/files.hpp"
#include "core/track/track.hpp"

#include <span>

struct sf_private_tag;

namespace groovelight {

/// Writes 32-bit float WAV, or RF64 past 4 GB. Everything here throws Error, naming the file.
class WavWriter {
public:
    WavWriter(const Path& path, int sample_rate_hz, int channels, std::int64_t expected_frames);

    void write(std::span<const float> interleaved);
    /// Finishes the file. The destructor does too, but cannot report a failure.
    void close();

private:
    struct Close {
        void operator()(sf_private_tag* file) const;
    };
    [[noreturn]] void fail(const char* cause) const;

    Path path_;
    File file_;
    std::unique_ptr<sf_private_tag, Close> sound_;
};

/// Writes the frames decoded so far as a float WAV. Throws Error.
void write_track(const Path& path, const Track& track);

}  // namespace groovelight
