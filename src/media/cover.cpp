#include "media/cover.hpp"

#include "core/base/error.hpp"
#include "media/container.hpp"

#include <algorithm>

namespace groovelight {
namespace {

// A larger picture is not worth its memory.
constexpr std::int64_t most_cover_pixels = std::int64_t{6000} * 6000;
constexpr std::size_t largest_cover_megabytes = 32;

Image shrunk(const AVFrame& frame) {
    const std::unique_ptr<SwsContext, decltype(&sws_freeContext)> scaler(
        sws_getContext(frame.width, frame.height, static_cast<AVPixelFormat>(frame.format), cover_side_px,
                       cover_side_px, AV_PIX_FMT_RGB24, SWS_AREA, nullptr, nullptr, nullptr),
        sws_freeContext);
    if (!scaler) return {};
    // The scaler may write a little beyond the last row.
    std::vector<std::uint8_t> rgb(cover_bytes + AV_INPUT_BUFFER_PADDING_SIZE);
    const std::array<std::uint8_t*, 4> planes{rgb.data()};
    const std::array<int, 4> strides{3 * cover_side_px};
    if (sws_scale(scaler.get(), frame.data, frame.linesize, 0, frame.height, planes.data(), strides.data()) <= 0)
        return {};
    rgb.resize(cover_bytes);
    return {cover_side_px, cover_side_px, std::move(rgb)};
}

/// The contents decide between JPEG and PNG, since taggers and downloads often name the wrong one.
Image decode_cover(std::string_view bytes, AVCodecID stated = AV_CODEC_ID_MJPEG) {
    if (bytes.empty()) return {};
    AVCodecID format = stated;
    if (bytes.starts_with("\x89PNG")) format = AV_CODEC_ID_PNG;
    if (bytes.starts_with("\xFF\xD8")) format = AV_CODEC_ID_MJPEG;
    const AVCodec* const decoder = avcodec_find_decoder(format);
    const Ffmpeg<AVCodecContext> codec(avcodec_alloc_context3(decoder));
    const Ffmpeg<AVPacket> packet(av_packet_alloc());
    const Ffmpeg<AVFrame> frame(av_frame_alloc());
    if (decoder == nullptr || !codec || !packet || !frame) return {};
    codec->max_pixels = most_cover_pixels;
    if (av_new_packet(packet.get(), static_cast<int>(bytes.size())) < 0) return {};
    std::copy(bytes.begin(), bytes.end(), packet->data);
    const bool is_decoded = avcodec_open2(codec.get(), decoder, nullptr) >= 0 &&
                            avcodec_send_packet(codec.get(), packet.get()) >= 0 &&
                            avcodec_receive_frame(codec.get(), frame.get()) >= 0;
    return is_decoded ? shrunk(*frame) : Image{};
}

Image cover_in_tags(const Path& track) {
    try {
        const Container container(track);
        const AVStream* const stream = container.picture();
        // FFmpeg is not shown the tags that lie before a format other than MP3.
        if (stream == nullptr) return decode_cover(FileTags(track).bytes(FileTags::picture_name));
        const AVPacket& picture = stream->attached_pic;
        return decode_cover({reinterpret_cast<const char*>(picture.data), static_cast<std::size_t>(picture.size)},
                            stream->codecpar->codec_id);
    } catch (const Error&) {
        return {};
    }
}

Image cover_in_file(const Path& path) {
    try {
        std::error_code ignored;
        if (!std::filesystem::is_regular_file(path, ignored)) return {};
        return decode_cover(read_bytes(path, largest_cover_megabytes));
    } catch (const Error&) {
        return {};
    }
}

}  // namespace

Image read_cover(const Path& track) {
    if (Image cover = cover_in_tags(track); !cover.rgb.empty()) return cover;
    // Names are tried in their usual spellings, since listing a folder of thousands for each row would be slow.
    for (const char* stem : {"cover", "Cover", "COVER", "folder", "Folder", "FOLDER", "front", "Front"})
        for (const char* ending : {".jpg", ".jpeg", ".png", ".JPG", ".PNG"})
            if (Image cover = cover_in_file((track.parent_path() / stem) += ending); !cover.rgb.empty()) return cover;
    return {};
}

}  // namespace groovelight
