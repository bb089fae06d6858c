#include "media/container.hpp"

#include "core/base/error.hpp"
#include "core/base/text.hpp"
#include "core/platform/c_file.hpp"
#include "media/audio_formats.hpp"
#include "media/tag_places.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <mutex>
#include <span>

namespace groovelight {
namespace {

std::string allowed_readers() {
    std::string names;
    for (const AudioFormat& format : audio_formats) names += fmt::format("{},", format.reader);
    names.pop_back();
    return names;
}

/// Returns where FFmpeg should start. It takes any file behind a large ID3 tag for an MP3, and most of its readers
/// count their offsets from the file's first byte, so such tags are hidden. An MP3 keeps them: its reader needs them to
/// know the format when there is junk before the first frame.
std::int64_t start_for_ffmpeg(std::FILE* file) {
    const std::int64_t start = leading_tags(file).inner_edge;
    if (start == 0) return 0;
    constexpr std::size_t probed_bytes = 1 << 14;
    std::string bytes = read_at(file, start, probed_bytes);
    AVProbeData probe{};
    probe.filename = "";
    probe.buf_size = static_cast<int>(bytes.size());
    bytes.resize(bytes.size() + AVPROBE_PADDING_SIZE);
    probe.buf = reinterpret_cast<unsigned char*>(bytes.data());
    int least_score = AVPROBE_SCORE_RETRY;
    const AVInputFormat* const format = av_probe_input_format2(&probe, 1, &least_score);
    return format != nullptr && std::string_view(format->name) != "mp3" ? start : 0;
}

}  // namespace

int Container::read_bytes(void* container, std::uint8_t* to, int size) {
    const auto& self = *static_cast<const Container*>(container);
    std::int64_t wanted = size;
    if (self.end_) wanted = std::clamp<std::int64_t>(*self.end_ - seek_in_file(self.file_.get(), 0, SEEK_CUR), 0, size);
    const std::size_t count = std::fread(to, 1, static_cast<std::size_t>(wanted), self.file_.get());
    if (count > 0) return static_cast<int>(count);
    return self.drive_failed() ? AVERROR(EIO) : AVERROR_EOF;
}

std::int64_t Container::seek_bytes(void* container, std::int64_t offset, int whence) {
    const auto& self = *static_cast<const Container*>(container);
    // Given no size, FFmpeg finds it by seeking to the end.
    if ((whence & AVSEEK_SIZE) != 0) return self.end_ ? *self.end_ - self.start_ : -1;
    whence &= ~AVSEEK_FORCE;
    const std::int64_t place =
        seek_in_file(self.file_.get(), whence == SEEK_SET ? self.start_ + offset : offset, whence);
    return place < 0 ? place : place - self.start_;
}

Container::Container(const Path& path, TrailingTags trailing) {
    static std::once_flag quieted;
    std::call_once(quieted, [] { av_log_set_level(AV_LOG_QUIET); });
    const auto fail = [&](std::string_view cause) { throw Error(fmt::format("{}: {}", shown(path), cause)); };

    std::error_code ignored;
    if (std::filesystem::is_other(path, ignored)) fail("is a pipe or a device, not an audio file");
    file_ = open_to_read(path);
    if (std::filesystem::file_size(path, ignored) == 0) fail("the file is empty");
    if (trailing == TrailingTags::hidden) end_ = trailing_tags(file_.get()).inner_edge;
    start_ = start_for_ffmpeg(file_.get());
    seek_in_file(file_.get(), start_, SEEK_SET);

    constexpr int buffer_bytes = 1 << 16;
    io_.reset(avio_alloc_context(static_cast<unsigned char*>(av_malloc(buffer_bytes)), buffer_bytes, 0, this,
                                 read_bytes, nullptr, seek_bytes));
    AVFormatContext* format = avformat_alloc_context();
    if (!io_ || format == nullptr) throw std::bad_alloc();
    format->pb = io_.get();
    format->protocol_whitelist = av_strdup("none");
    format->format_whitelist = av_strdup(allowed_readers().c_str());
    // No name is passed: the contents decide the format, since downloads are often misnamed.
    const int opened = avformat_open_input(&format, "", nullptr, nullptr);
    format_.reset(format);
    if (opened == AVERROR(EIO) && drive_failed()) fail("cannot read: input/output error");
    if (opened < 0) fail("is not audio in a format that Groovelight reads, or its header is damaged");
    avformat_find_stream_info(format, nullptr);
    // A WAV comes in packets of 4 kB otherwise, whose handling costs more than their decoding.
    if (is("wav")) av_opt_set_int(format->priv_data, "max_size", buffer_bytes, 0);

    const int index = av_find_best_stream(format, AVMEDIA_TYPE_AUDIO, -1, -1, nullptr, 0);
    if (index < 0) fail("has no audio in it, or its header gives no sample rate or channels");
    for (unsigned other = 0; other < format->nb_streams; ++other) format->streams[other]->discard = AVDISCARD_ALL;
    stream_ = format->streams[index];
    stream_->discard = AVDISCARD_DEFAULT;
}

bool Container::is(std::string_view format_name) const {
    return std::string_view(format_->iformat->name).starts_with(format_name);
}

void Container::add_fields_to(FileTags& tags) const {
    // Ogg keeps them with the stream.
    for (const AVDictionary* fields : {format_->metadata, stream_->metadata}) {
        const auto after = [&](const AVDictionaryEntry* last) {
            return av_dict_get(fields, "", last, AV_DICT_IGNORE_SUFFIX);
        };
        for (const AVDictionaryEntry* entry = after(nullptr); entry != nullptr; entry = after(entry))
            tags.add({upper_case(entry->key), {entry->value}});
    }
}

const AVStream* Container::picture() const {
    const AVStream* first = nullptr;
    for (const AVStream* stream : std::span(format_->streams, format_->nb_streams)) {
        if ((stream->disposition & AV_DISPOSITION_ATTACHED_PIC) == 0) continue;
        const AVDictionaryEntry* role = av_dict_get(stream->metadata, "comment", nullptr, 0);
        if (role != nullptr && std::string_view(role->value) == "Cover (front)") return stream;
        if (first == nullptr) first = stream;
    }
    return first;
}

double Container::claimed_s() const {
    if (stream_->duration > 0) return static_cast<double>(stream_->duration) * av_q2d(stream_->time_base);
    return format_->duration > 0 ? static_cast<double>(format_->duration) / AV_TIME_BASE : 0;
}

int Container::read(AVPacket& packet) {
    for (;;) {
        av_packet_unref(&packet);
        const int result = av_read_frame(format_.get(), &packet);
        if (result < 0 || packet.stream_index == stream_->index) return result;
    }
}

}  // namespace groovelight
