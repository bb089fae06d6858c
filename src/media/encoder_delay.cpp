#include "media/encoder_delay.hpp"

#include "core/base/byte_view.hpp"
#include "media/container.hpp"
#include "media/tag_places.hpp"

extern "C" {
#include <libavutil/crc.h>
}

#include <array>

namespace groovelight {
namespace {

/// The first frame is looked for within this many bytes, since taggers leave padding and junk before it.
constexpr std::size_t mp3_search_bytes = 1 << 16;
/// This holds the first frames of a file without junk.
constexpr std::size_t usual_start_bytes = 1 << 12;

/// What the four bytes at the start of a frame of MPEG's layer III say.
struct Mp3Frame {
    bool is_mpeg_1 = true;
    bool is_mono = false;
    std::uint32_t rate_hz = 0;
    std::size_t length_bytes = 0;

    std::uint32_t sample_count() const { return is_mpeg_1 ? 1152 : 576; }
    /// A Xing or Info header follows the frame's side information.
    std::size_t header_at() const {
        if (is_mpeg_1) return is_mono ? 21 : 36;
        return is_mono ? 13 : 21;
    }
};

std::optional<Mp3Frame> mp3_frame_at(ByteView bytes, std::size_t at) {
    constexpr std::array<std::uint32_t, 3> mpeg_1_rates_hz{44'100, 48'000, 32'000};
    constexpr std::array<std::uint32_t, 15> mpeg_1_kbps{0,   32,  40,  48,  56,  64,  80, 96,
                                                        112, 128, 160, 192, 224, 256, 320};
    constexpr std::array<std::uint32_t, 15> mpeg_2_kbps{0, 8, 16, 24, 32, 40, 48, 56, 64, 80, 96, 112, 128, 144, 160};
    // The rate is divided by these for MPEG 2.5, a reserved version, MPEG 2 and MPEG 1.
    constexpr std::array<std::uint32_t, 4> rate_divisors{4, 0, 2, 1};
    if (!bytes.has(at, 4) || bytes.byte(at) != 0xFF) return std::nullopt;
    const std::uint32_t word = bytes.big(at, 4);
    const auto field = [word](unsigned lowest_bit, unsigned bits) { return word >> lowest_bit & ((1U << bits) - 1); };
    const bool is_layer_3 = field(21, 11) == 0x7FF && field(17, 2) == 1;
    const std::uint32_t divisor = rate_divisors.at(field(19, 2));
    const std::uint32_t bit_rate = field(12, 4);
    const std::uint32_t rate = field(10, 2);
    const std::uint32_t padding_bytes = field(9, 1);
    if (!is_layer_3 || divisor == 0 || bit_rate == 0 || bit_rate >= mpeg_1_kbps.size() ||
        rate >= mpeg_1_rates_hz.size())
        return std::nullopt;
    Mp3Frame frame{
        .is_mpeg_1 = divisor == 1, .is_mono = field(6, 2) == 3, .rate_hz = mpeg_1_rates_hz.at(rate) / divisor};
    const std::uint32_t bytes_per_s = (frame.is_mpeg_1 ? mpeg_1_kbps : mpeg_2_kbps).at(bit_rate) * 1000 / 8;
    frame.length_bytes = frame.sample_count() * bytes_per_s / frame.rate_hz + padding_bytes;
    return frame;
}

/// `bytes` start at the frame.
Mp3Start start_of(const Mp3Frame& frame, ByteView bytes) {
    const auto has_word = [&](std::size_t at, std::string_view word) {
        return bytes.has(at, word.size()) && bytes.part(at, word.size()).bytes() == word;
    };
    const double rate_hz = frame.rate_hz;
    Mp3Start start{.delay_s = usual_mp3_delay_frames / rate_hz, .frame_s = frame.sample_count() / rate_hz};
    constexpr std::size_t vbri_at = 36;
    if (has_word(vbri_at, "VBRI")) start.header = Mp3Header::plain;
    std::size_t at = frame.header_at();
    if ((!has_word(at, "Xing") && !has_word(at, "Info")) || !bytes.has(at, 8)) return start;
    start.header = Mp3Header::plain;

    // Each flag announces a part of this length. The encoder's name comes after them.
    constexpr std::array<std::size_t, 4> part_bytes{4, 4, 100, 4};
    const std::uint32_t flags = bytes.big(at + 4, 4);
    at += 8;
    for (std::size_t flag = 0; flag < part_bytes.size(); ++flag) at += (flags >> flag & 1U) * part_bytes.at(flag);
    constexpr std::size_t delay_at = 21;
    constexpr std::size_t checksum_at = 34;
    const bool is_lame = has_word(at, "LAME");
    // FFmpeg believes the delay of these three encoders alone.
    if (!(is_lame || has_word(at, "Lavf") || has_word(at, "Lavc")) || !bytes.has(at + checksum_at, 2)) return start;
    start.delay_s = ((bytes.big(at + delay_at, 2) >> 4U) + mp3_decoder_delay_frames) / rate_hz;
    const std::uint32_t checksum =
        av_crc(av_crc_get_table(AV_CRC_16_ANSI_LE), 0, reinterpret_cast<const std::uint8_t*>(bytes.bytes().data()),
               at + checksum_at);
    if (is_lame && checksum == bytes.big(at + checksum_at, 2)) start.header = Mp3Header::checked_lame;
    return start;
}

std::optional<Mp3Start> parse_mp3_start(std::string_view bytes) {
    const ByteView view(bytes);
    for (std::size_t at = 0; at < view.size(); ++at) {
        // Junk can look like one frame, but hardly like two in a row.
        const std::optional<Mp3Frame> frame = mp3_frame_at(view, at);
        const std::optional<Mp3Frame> next = frame ? mp3_frame_at(view, at + frame->length_bytes) : std::nullopt;
        if (next && next->rate_hz == frame->rate_hz) return start_of(*frame, view.from(at));
    }
    return std::nullopt;
}

/// These formats can hold anything, so what looks like frames in them is not looked for.
bool starts_as_other_format(std::string_view bytes) {
    for (const char* mark :
         {"RIFF", "RF64", "riff", "FORM", "fLaC", "OggS", "caff", "wvpk", "MAC ", "\x1A\x45\xDF\xA3"})
        if (bytes.starts_with(mark)) return true;
    return bytes.substr(0, 8).ends_with("ftyp");
}

std::string bytes_after_tags(std::FILE* file, std::size_t count) {
    return read_at(file, leading_tags(file).inner_edge, count);
}

}  // namespace

std::optional<Mp3Start> read_mp3_start(const Path& path) {
    const File file = open_to_read(path);
    const std::string first = bytes_after_tags(file.get(), usual_start_bytes);
    if (starts_as_other_format(first)) return std::nullopt;
    const std::optional<Mp3Start> start = parse_mp3_start(first);
    return start ? start : parse_mp3_start(bytes_after_tags(file.get(), mp3_search_bytes));
}

double mp4_priming_s(const Path& path) {
    if (!bytes_after_tags(open_to_read(path).get(), 8).ends_with("ftyp")) return 0;
    Container container(path);
    const AVCodecParameters& format = *container.stream().codecpar;
    const Ffmpeg<AVPacket> packet(av_packet_alloc());
    if (format.codec_id != AV_CODEC_ID_AAC || format.sample_rate <= 0 || !packet || container.read(*packet) != 0)
        return 0;
    std::size_t size = 0;
    const std::uint8_t* const skip = av_packet_get_side_data(packet.get(), AV_PKT_DATA_SKIP_SAMPLES, &size);
    if (skip == nullptr) return 0;
    return static_cast<double>(ByteView({reinterpret_cast<const char*>(skip), size}).little(0, 4)) / format.sample_rate;
}

}  // namespace groovelight
