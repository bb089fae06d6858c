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

// This filter is as clean as the needle: it is level to 20 kHz, and its aliases are 110 dB down.
constexpr int resampler_taps = 96;
constexpr double resampler_kaiser_beta = 12;
constexpr double resampler_cutoff_share = 0.94;  // This is a share of half the lower sample rate.

/// Returns the gains from each channel to the left, and then those to the right. Mono goes to both sides at full level,
/// and more channels go to the left and the right in turn.
std::vector<double> alternating_mix(int channels) {
    if (channels == 1) return {1, 1};
    const auto count = static_cast<std::size_t>(channels);
    std::vector<double> gains(2 * count);
    for (std::size_t channel = 0; channel < count; ++channel) {
        const std::size_t side = channel % 2;
        gains[side * count + channel] = std::sqrt(2.0 / channels);
    }
    return gains;
}

}  // namespace

void StereoConverter::open(const AVFrame& frame) {
    const int channels = frame.ch_layout.nb_channels;
    AVChannelLayout stereo{};
    av_channel_layout_default(&stereo, 2);
    const auto try_layout = [&](AVChannelLayout layout, bool alternating) {
        SwrContext* context = nullptr;
        swr_alloc_set_opts2(&context, &stereo, AV_SAMPLE_FMT_FLT, output_rate_hz_, &layout,
                            static_cast<AVSampleFormat>(frame.format), frame.sample_rate, 0, nullptr);
        context_.reset(context);
        if (context == nullptr) return false;
        av_opt_set_int(context, "filter_size", resampler_taps, 0);
        av_opt_set_double(context, "kaiser_beta", resampler_kaiser_beta, 0);
        av_opt_set_double(context, "cutoff", resampler_cutoff_share, 0);
        if (alternating) swr_set_matrix(context, alternating_mix(channels).data(), channels);
        return swr_init(context) >= 0;
    };

    // Surround is folded down by its layout. Mono and channels with no names have none to go by.
    const bool named = frame.ch_layout.order == AV_CHANNEL_ORDER_NATIVE && channels > 1;
    if (named && try_layout(frame.ch_layout, false)) return;
    AVChannelLayout unnamed{};
    unnamed.nb_channels = channels;
    if (!try_layout(unnamed, true))
        throw Error(fmt::format("cannot play {} channels at {} Hz", channels, frame.sample_rate));
}

void StereoConverter::convert(AVFrame& frame, std::vector<StereoFrame>& out) {
    const AVSampleFormat packed = av_get_packed_sample_fmt(static_cast<AVSampleFormat>(frame.format));
    if (packed == AV_SAMPLE_FMT_FLT) silence_damage<float>(frame);
    if (packed == AV_SAMPLE_FMT_DBL) silence_damage<double>(frame);
    const InputKind input{
        .format = frame.format, .rate_hz = frame.sample_rate, .channels = frame.ch_layout.nb_channels};
    if (input != input_) {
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
