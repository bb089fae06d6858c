#include "media/stereo_converter.hpp"

#include "core/base/error.hpp"

#include <fmt/format.h>

#include <span>

namespace groovelight {
namespace {

/// Float files may hold overs, but a sample 24 dB over, or not a number, is damage. It becomes silence.
template <typename Sample> void silence_damage(AVFrame& frame) {
    constexpr Sample loudest = 16;
    if (av_frame_make_writable(&frame) < 0) throw std::bad_alloc();
    const int channels = frame.ch_layout.nb_channels;
    const int planes = av_sample_fmt_is_planar(static_cast<AVSampleFormat>(frame.format)) != 0 ? channels : 1;
    const auto count = static_cast<std::size_t>(frame.nb_samples) * static_cast<std::size_t>(channels / planes);
    for (int plane = 0; plane < planes; ++plane)
        for (Sample& sample : std::span(reinterpret_cast<Sample*>(frame.extended_data[plane]), count))
            sample = std::abs(sample) <= loudest ? sample : 0;
}

}  // namespace

void StereoConverter::open(const AVFrame& frame) {
    const int channels = frame.ch_layout.nb_channels;
    AVChannelLayout stereo{};
    av_channel_layout_default(&stereo, 2);
    const auto try_layout = [&](AVChannelLayout layout, bool dealt_in_turn) {
        SwrContext* context = nullptr;
        swr_alloc_set_opts2(&context, &stereo, AV_SAMPLE_FMT_FLT, output_rate_hz_, &layout,
                            static_cast<AVSampleFormat>(frame.format), frame.sample_rate, 0, nullptr);
        context_.reset(context);
        if (context == nullptr) return false;
        // As clean as the needle: level to 20 kHz, and aliases 110 dB down.
        av_opt_set_int(context, "filter_size", 96, 0);
        av_opt_set_double(context, "kaiser_beta", 12, 0);
        av_opt_set_double(context, "cutoff", 0.94, 0);
        if (dealt_in_turn) {
            const auto count = static_cast<std::size_t>(channels);
            std::vector<double> matrix(2 * count, count == 1 ? 1 : 0);
            for (std::size_t n = 0; count > 1 && n < count; ++n) matrix[n % 2 * count + n] = std::sqrt(2.0 / channels);
            swr_set_matrix(context, matrix.data(), channels);
        }
        return swr_init(context) >= 0;
    };

    // Surround is folded down by its layout. Mono goes to both sides at full level, and unnamed channels take turns.
    const bool named = frame.ch_layout.order == AV_CHANNEL_ORDER_NATIVE && channels > 1;
    AVChannelLayout unnamed{};
    unnamed.nb_channels = channels;
    if (!(named && try_layout(frame.ch_layout, false)) && !try_layout(unnamed, true))
        throw Error(fmt::format("cannot play {} channels at {} Hz", channels, frame.sample_rate));
}

void StereoConverter::convert(AVFrame& frame, std::vector<StereoFrame>& out) {
    const AVSampleFormat packed = av_get_packed_sample_fmt(static_cast<AVSampleFormat>(frame.format));
    if (packed == AV_SAMPLE_FMT_FLT) silence_damage<float>(frame);
    if (packed == AV_SAMPLE_FMT_DBL) silence_damage<double>(frame);
    if (const std::array input{frame.format, frame.sample_rate, frame.ch_layout.nb_channels}; input != input_) {
        flush(out);
        open(frame);
        input_ = input;
    }
    run(&frame, out);
}

void StereoConverter::flush(std::vector<StereoFrame>& out) {
    if (context_) run(nullptr, out);
}

void StereoConverter::run(const AVFrame* frame, std::vector<StereoFrame>& out) {
    const int in_count = frame != nullptr ? frame->nb_samples : 0;
    const int room = swr_get_out_samples(context_.get(), in_count);
    if (room <= 0) return;
    const std::size_t before = out.size();
    out.resize(before + static_cast<std::size_t>(room));
    auto* to = reinterpret_cast<std::uint8_t*>(out.data() + before);
    auto** from = frame != nullptr ? const_cast<const std::uint8_t**>(frame->extended_data) : nullptr;
    const int made = swr_convert(context_.get(), &to, room, from, in_count);
    out.resize(before + static_cast<std::size_t>(made > 0 ? made : 0));
}

}  // namespace groovelight
