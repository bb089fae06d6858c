#include "media/decoder.hpp"

#include "core/base/error.hpp"
#include "core/base/text.hpp"
#include "media/container.hpp"
#include "media/encoder_delay.hpp"
#include "media/stereo_converter.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <limits>
#include <optional>

namespace groovelight {
namespace {

constexpr int highest_kept_rate_hz = 48'000;
// A header that claims a rate outside this range is taken to be damaged.
constexpr int lowest_rate_hz = 1000;
constexpr int highest_rate_hz = 3'072'000;

/// Returns the delay of an encoder whose file does not declare it. FFmpeg takes off the declared ones.
std::int64_t undeclared_delay_frames(const Container& container) {
    const AVCodecID codec = container.stream().codecpar->codec_id;
    constexpr std::int64_t aac_delay_frames = 1024;  // This is one block of AAC.
    if (codec == AV_CODEC_ID_MP3 && container.is("mp3") && container.stream().start_time <= 0)
        return usual_mp3_delay_frames;
    return codec == AV_CODEC_ID_AAC && container.is("aac") ? aac_delay_frames : 0;
}

}  // namespace

struct Decoder::State {
    explicit State(const Path& file) : path(file), container(file) {}

    /// Decodes into `frame`, or returns false at the end.
    bool decode_frame();

    Path path;
    Container container;
    FileTags tags{path};
    Ffmpeg<AVCodecContext> codec;
    Ffmpeg<AVPacket> packet{av_packet_alloc()};
    Ffmpeg<AVFrame> frame{av_frame_alloc()};
    std::optional<StereoConverter> converter;
    TrackInfo info;
    SourceFormat format;
    std::vector<StereoFrame> piece;
    std::int64_t frames_to_skip = 0;
    std::int64_t frame_limit = std::numeric_limits<std::int64_t>::max();
    std::int64_t frames_given = 0;
    int damaged_packets = 0;
    int read_error = 0;
    bool draining = false;
    bool ended = false;
};

Decoder::Decoder(const Path& path) : state_(std::make_unique<State>(path)) {
    State& state = *state_;
    const AVCodecParameters& parameters = *state.container.stream().codecpar;
    state.format = {parameters.sample_rate, parameters.ch_layout.nb_channels};
    if (parameters.sample_rate < lowest_rate_hz || parameters.sample_rate > highest_rate_hz ||
        state.format.channels < 1)
        throw Error(fmt::format("{}: its header claims {} channels at {} Hz", shown(path), state.format.channels,
                                parameters.sample_rate));

    const AVCodec* codec = avcodec_find_decoder(parameters.codec_id);
    state.codec.reset(avcodec_alloc_context3(codec));
    if (!state.codec || !state.packet || !state.frame) throw std::bad_alloc();
    avcodec_parameters_to_context(state.codec.get(), &parameters);
    state.codec->pkt_timebase = state.container.stream().time_base;
    if (codec == nullptr || avcodec_open2(state.codec.get(), codec, nullptr) < 0)
        throw Error(
            fmt::format("{}: cannot decode its audio ({})", shown(path), avcodec_get_name(parameters.codec_id)));

    const int rate_hz = std::min(parameters.sample_rate, highest_kept_rate_hz);
    state.converter.emplace(rate_hz);
    state.container.add_fields_to(state.tags);
    const Description described = state.tags.description();
    state.info = {.title = described.title.empty() ? shown(path.stem()) : described.title,
                  .artist = described.artist,
                  .sample_rate_hz = static_cast<double>(rate_hz),
                  .expected_s = state.container.claimed_s(),
                  .tagged_key = described.key};
    state.frames_to_skip = undeclared_delay_frames(state.container);
    if (parameters.codec_id == AV_CODEC_ID_AAC && state.container.is("mov") && state.info.expected_s > 0)
        state.frame_limit = std::llround(state.info.expected_s * rate_hz);
}

Decoder::~Decoder() = default;
const TrackInfo& Decoder::info() const { return state_->info; }
SourceFormat Decoder::source_format() const { return state_->format; }
const FileTags& Decoder::tags() const { return state_->tags; }

bool Decoder::is_longer_than(double seconds) const {
    if (state_->info.expected_s <= seconds || !state_->container.length_is_guessed())
        return state_->info.expected_s > seconds;
    Container container(state_->path);
    const Ffmpeg<AVPacket> packet(av_packet_alloc());
    double counted_s = 0;
    while (counted_s <= seconds && packet && container.read(*packet) == 0)
        counted_s += static_cast<double>(packet->duration) * av_q2d(container.stream().time_base);
    return counted_s > seconds;
}

bool Decoder::State::decode_frame() {
    for (;;) {
        const int received = avcodec_receive_frame(codec.get(), frame.get());
        if (received >= 0) return true;
        if (received == AVERROR_EOF || draining) return false;
        if (received != AVERROR(EAGAIN)) ++damaged_packets;
        const int result = container.read(*packet);
        draining = result < 0;
        if (draining && result != AVERROR_EOF) read_error = result;
        if (avcodec_send_packet(codec.get(), draining ? nullptr : packet.get()) < 0) ++damaged_packets;
    }
}

std::span<const StereoFrame> Decoder::next() {
    constexpr std::size_t piece_frames = 8192;
    State& state = *state_;
    state.piece.clear();
    try {
        while (!state.ended && state.piece.size() < piece_frames) {
            state.ended = !state.decode_frame();
            if (state.ended) state.converter->flush(state.piece);
            else state.converter->convert(*state.frame, state.piece);
        }
    } catch (const Error& error) {
        throw Error(fmt::format("{}: {}", shown(state.path), error.what()));
    }

    const std::int64_t skipped = std::min(state.frames_to_skip, std::ssize(state.piece));
    std::int64_t count = std::ssize(state.piece) - skipped;
    // Only padding is cut: a length that is further out than that is the header's mistake.
    constexpr std::int64_t most_padding_frames = 2048;
    const std::int64_t excess = state.frames_given + count - state.frame_limit;
    if (excess > 0 && excess <= most_padding_frames) count = std::max<std::int64_t>(count - excess, 0);
    state.frames_to_skip -= skipped;
    state.frames_given += count;
    return std::span(state.piece).subspan(static_cast<std::size_t>(skipped), static_cast<std::size_t>(count));
}

std::string Decoder::warning() const {
    constexpr double forgiven_shortfall_s = 0.5;
    const State& state = *state_;
    const double got_s = static_cast<double>(state.frames_given) / state.info.sample_rate_hz;
    std::string cause;
    if (state.read_error != 0)
        cause = fmt::format("reading stopped after {:.1f} s: {}", got_s, ffmpeg_message(state.read_error));
    else if (!state.container.length_is_guessed() && got_s < state.info.expected_s - forgiven_shortfall_s)
        cause = fmt::format("is cut short: it has {:.1f} s of {:.1f} s", got_s, state.info.expected_s);
    else if (state.damaged_packets > 1)  // A single one is usually a tag at the end.
        cause = fmt::format("{} damaged pieces were skipped", state.damaged_packets);
    return cause.empty() ? "" : fmt::format("{}: {}", shown(state.path), cause);
}

}  // namespace groovelight
