#include "media/film_writer.hpp"

#include <fmt/format.h>

#include "core/base/error.hpp"
#include "core/base/text.hpp"
#include "media/ffmpeg.hpp"

namespace groovelight {
namespace {

constexpr const char* h264_quality =
    "18";  // This is x264's constant rate factor: lower is better, and 23 is its default.
constexpr std::int64_t mpeg4_bits_per_s = 12'000'000;  // MPEG-4 is used where FFmpeg lacks x264.
constexpr std::int64_t film_sound_bits_per_s = 256'000;
constexpr int highest_aac_rate_hz = 96'000;

}  // namespace

struct FilmWriter::State {
    struct Stream {
        Ffmpeg<AVCodecContext> codec;
        Ffmpeg<AVFrame> frame{av_frame_alloc()};
        AVStream* stream = nullptr;
    };
    struct CloseFilm {
        void operator()(AVFormatContext* context) const {
            avio_closep(&context->pb);
            avformat_free_context(context);
        }
    };

    void check(int result) const {
        if (result < 0) throw Error(fmt::format("{}: cannot write: {}", shown(path), ffmpeg_message(result)));
    }

    void add_stream(Stream& stream, const AVCodec* codec) const {
        if (codec == nullptr) throw Error(shown(path) + ": this FFmpeg has no encoder for it");
        stream.codec.reset(avcodec_alloc_context3(codec));
        stream.stream = avformat_new_stream(format.get(), nullptr);
        if (!stream.codec || !stream.frame || stream.stream == nullptr) throw std::bad_alloc();
        stream.codec->flags |= AV_CODEC_FLAG_GLOBAL_HEADER;
    }

    void open(Stream& stream) const {
        check(avcodec_open2(stream.codec.get(), nullptr, nullptr));
        check(avcodec_parameters_from_context(stream.stream->codecpar, stream.codec.get()));
        stream.stream->time_base = stream.codec->time_base;
        stream.frame->pts = 0;
    }

    /// Encodes a frame and writes what is ready. A null frame drains the encoder.
    void encode(Stream& stream, const AVFrame* frame) const {
        check(avcodec_send_frame(stream.codec.get(), frame));
        while (avcodec_receive_packet(stream.codec.get(), packet.get()) >= 0) {
            av_packet_rescale_ts(packet.get(), stream.codec->time_base, stream.stream->time_base);
            packet->stream_index = stream.stream->index;
            check(av_interleaved_write_frame(format.get(), packet.get()));
        }
    }

    void encode_sound() {
        sound.frame->nb_samples = sound_frames;
        sound_frames = 0;
        encode(sound, sound.frame.get());
        sound.frame->pts += sound.frame->nb_samples;
        check(av_frame_make_writable(sound.frame.get()));
    }

    Path path;
    std::unique_ptr<AVFormatContext, CloseFilm> format{};
    Ffmpeg<AVPacket> packet{av_packet_alloc()};
    std::unique_ptr<SwsContext, decltype(&sws_freeContext)> colours{nullptr, sws_freeContext};
    Stream picture{};
    Stream sound{};
    int sound_frames = 0;
};

FilmWriter::FilmWriter(const Path& path, int width, int height, int frames_per_s, int sample_rate_hz)
    : state_(new State{path}) {
    av_log_set_level(AV_LOG_QUIET);
    State& state = *state_;
    const std::string ending = lower_case(utf8_of(path.extension()));
    if (ending != ".mp4" && ending != ".mov" && ending != ".mkv")
        throw Error(shown(path) + ": a film's name ends in .mp4, .mov or .mkv");
    AVFormatContext* format = nullptr;
    state.check(
        avformat_alloc_output_context2(&format, nullptr, ending == ".mkv" ? "matroska" : ending.c_str() + 1, nullptr));
    state.format.reset(format);

    const AVCodec* h264 = avcodec_find_encoder_by_name("libx264");
    state.add_stream(state.picture, h264 != nullptr ? h264 : avcodec_find_encoder(AV_CODEC_ID_MPEG4));
    AVCodecContext& picture = *state.picture.codec;
    AVFrame& image = *state.picture.frame;
    picture.width = width / 2 * 2;
    picture.height = height / 2 * 2;
    picture.pix_fmt = AV_PIX_FMT_YUV420P;
    image.width = picture.width;
    image.height = picture.height;
    image.format = picture.pix_fmt;
    picture.colorspace = AVCOL_SPC_SMPTE170M;  // The conversion below gives this.
    picture.time_base = {1, frames_per_s};
    picture.framerate = {frames_per_s, 1};
    picture.bit_rate = h264 != nullptr ? 0 : mpeg4_bits_per_s;
    av_opt_set(picture.priv_data, "crf", h264_quality, 0);
    av_opt_set(picture.priv_data, "preset", "veryfast", 0);
    state.open(state.picture);
    state.colours.reset(sws_getContext(image.width, image.height, AV_PIX_FMT_RGB24, image.width, image.height,
                                       AV_PIX_FMT_YUV420P, SWS_BILINEAR, nullptr, nullptr, nullptr));

    state.add_stream(state.sound, avcodec_find_encoder(AV_CODEC_ID_AAC));
    AVCodecContext& sound = *state.sound.codec;
    AVFrame& samples = *state.sound.frame;
    sound.sample_fmt = AV_SAMPLE_FMT_FLTP;
    samples.format = sound.sample_fmt;
    sound.sample_rate = sample_rate_hz;
    sound.time_base = {1, sample_rate_hz};
    sound.bit_rate = film_sound_bits_per_s;
    av_channel_layout_default(&sound.ch_layout, 2);
    av_channel_layout_default(&samples.ch_layout, 2);
    if (sample_rate_hz > highest_aac_rate_hz) throw Error(shown(path) + ": a film's sound can be at up to 96000 Hz");
    state.open(state.sound);
    samples.nb_samples = sound.frame_size;

    for (AVFrame* frame : {&image, &samples}) state.check(av_frame_get_buffer(frame, 0));
    // The prefix keeps FFmpeg from taking the name for an address on the network.
    state.check(avio_open(&format->pb, ("file:" + utf8_of(path)).c_str(), AVIO_FLAG_WRITE));
    state.check(avformat_write_header(format, nullptr));
}

FilmWriter::~FilmWriter() = default;

void FilmWriter::add(const Image& image) {
    AVFrame& frame = *state_->picture.frame;
    state_->check(av_frame_make_writable(&frame));
    const std::array<const std::uint8_t*, 4> planes{image.rgb.data()};
    const std::array<int, 4> strides{3 * image.width};
    sws_scale(state_->colours.get(), planes.data(), strides.data(), 0, frame.height, frame.data, frame.linesize);
    state_->encode(state_->picture, &frame);
    ++frame.pts;
}

void FilmWriter::add(std::span<const StereoFrame> sound) {
    State& state = *state_;
    for (const StereoFrame frame : sound) {
        reinterpret_cast<float*>(state.sound.frame->data[0])[state.sound_frames] = frame.left;
        reinterpret_cast<float*>(state.sound.frame->data[1])[state.sound_frames] = frame.right;
        ++state.sound_frames;
        if (state.sound_frames == state.sound.codec->frame_size) state.encode_sound();
    }
}

void FilmWriter::close() {
    State& state = *state_;
    if (state.sound_frames > 0) state.encode_sound();
    state.encode(state.sound, nullptr);
    state.encode(state.picture, nullptr);
    state.check(av_write_trailer(state.format.get()));
}

}  // namespace groovelight
