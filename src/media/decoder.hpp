#pragma once

#include "core/base/files.hpp"
#include "core/track/track.hpp"
#include "media/file_tags.hpp"

namespace groovelight {

struct SourceFormat {
    int sample_rate_hz = 0;
    int channels = 0;
};

/// Reads an audio file as stereo, with the encoder's delay and padding taken off. Rates above 48 kHz come down to it.
class Decoder {
public:
    /// Throws Error, naming the file and the cause.
    explicit Decoder(const Path& path);
    ~Decoder();

    const TrackInfo& info() const;
    SourceFormat source_format() const;
    const FileTags& tags() const;
    /// Where `expected_s` is only a guess from the file's size, this counts its packets, without decoding them.
    bool is_longer_than(double seconds) const;
    /// Returns the next piece, which is valid until the next call and empty at the end. Damaged stretches are skipped.
    std::span<const StereoFrame> next();
    /// Says what, if anything, was wrong with a file that played anyway. Call it after the end.
    std::string warning() const;

private:
    struct State;
    std::unique_ptr<State> state_;
};

}  // namespace groovelight
