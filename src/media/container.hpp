#pragma once

#include "core/base/files.hpp"
#include "media/ffmpeg.hpp"

namespace groovelight {

/// Opens a media file at its audio stream. FFmpeg is handed the bytes of this one file and may open nothing else,
/// so neither a file's name nor a playlist inside it can reach the network.
class Container {
public:
    /// Throws Error, naming the file and the cause.
    explicit Container(const Path& path);

    const AVStream& stream() const { return *stream_; }
    bool is(std::string_view format_name) const;
    /// Returns the tag's text, or nothing if there is no such tag.
    std::string tag(const char* name) const;
    /// Returns the length that the file states, or a guess from its bit rate, or 0 if there is neither.
    double claimed_s() const;
    bool length_is_guessed() const { return format_->duration_estimation_method == AVFMT_DURATION_FROM_BITRATE; }
    /// Reads the next packet of audio. Returns 0, AVERROR_EOF or another error code.
    int read(AVPacket& packet);

private:
    File file_;
    Ffmpeg<AVIOContext> io_;
    Ffmpeg<AVFormatContext> format_;
    AVStream* stream_ = nullptr;
};

}  // namespace groovelight
