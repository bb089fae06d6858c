#pragma once

#include "core/base/files.hpp"
#include "media/ffmpeg.hpp"
#include "media/file_tags.hpp"

#include <cstdint>
#include <optional>

namespace groovelight {

/// Opens a media file at its audio stream. FFmpeg is handed the bytes of this one file and may open nothing else,
/// so neither a file's name nor a playlist inside it can reach the network.
class Container {
public:
    /// FFmpeg reads titles from the tags at a file's end, but also passes them on as part of the last packets.
    enum class TrailingTags : std::uint8_t { shown, hidden };

    /// Throws Error, naming the file and the cause.
    explicit Container(const Path& path, TrailingTags trailing = TrailingTags::shown);
    // FFmpeg holds its address.
    Container(const Container&) = delete;
    Container& operator=(const Container&) = delete;

    const AVStream& stream() const { return *stream_; }
    bool is(std::string_view format_name) const;
    /// Adds the fields that FFmpeg has found, which knows the tags of more formats than TagLib.
    void add_fields_to(FileTags& tags) const;
    /// Returns the picture among the tags, which is the front cover if there are several, or null.
    const AVStream* picture() const;
    /// Returns the length that the file states, or a guess from its bit rate, or 0 if there is neither.
    double claimed_s() const;
    bool length_is_guessed() const { return format_->duration_estimation_method == AVFMT_DURATION_FROM_BITRATE; }
    /// Reads the next packet of audio. Returns 0, AVERROR_EOF or another error code.
    int read(AVPacket& packet);
    /// Returns true if the drive, and not the file's contents, has made a read fail.
    bool drive_failed() const { return std::ferror(file_.get()) != 0; }

private:
    // FFmpeg calls these two, with the container.
    static int read_bytes(void* container, std::uint8_t* to, int size);
    static std::int64_t seek_bytes(void* container, std::int64_t offset, int whence);

    File file_;
    // FFmpeg takes the file to start at this byte, and to end at the second if that is set.
    std::int64_t start_ = 0;
    std::optional<std::int64_t> end_;
    Ffmpeg<AVIOContext> io_;
    Ffmpeg<AVFormatContext> format_;
    AVStream* stream_ = nullptr;
};

}  // namespace groovelight
