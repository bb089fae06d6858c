#include "io/audio/pulse_stream.hpp"

#ifdef GROOVELIGHT_HAS_PULSE
#include <fmt/format.h>
#include <limits>
#include <mutex>

#include "core/base/error.hpp"

namespace groovelight {
namespace {

constexpr auto pulse_stream_flags = static_cast<pa_stream_flags_t>(
    PA_STREAM_DONT_MOVE | PA_STREAM_NO_REMAP_CHANNELS | PA_STREAM_NO_REMIX_CHANNELS | PA_STREAM_ADJUST_LATENCY |
    PA_STREAM_AUTO_TIMING_UPDATE | PA_STREAM_INTERPOLATE_TIMING | PA_STREAM_NOT_MONOTONIC);

/// Asks the device to work a block at a time. The server takes two least requests from the target length and gives the
/// sink half of the rest, which leaves that much and the two requests as the queue in front of it.
pa_buffer_attr pulse_buffers(const pa_sample_spec& spec, int block_frames) {
    constexpr std::uint32_t servers_choice = std::numeric_limits<std::uint32_t>::max();
    // The server rounds the sink's block down. A least request of a whole block would be reached only every other time.
    constexpr double least_request_blocks = 0.875;
    const auto bytes_of = [&](double blocks) {
        return static_cast<std::uint32_t>(blocks * block_frames) * static_cast<std::uint32_t>(pa_frame_size(&spec));
    };
    return {.maxlength = servers_choice,
            .tlength = 2 * bytes_of(1) + 2 * bytes_of(least_request_blocks),
            .prebuf = servers_choice,
            .minreq = bytes_of(least_request_blocks),
            .fragsize = bytes_of(1)};
}

double seconds_of_pulse_time(pa_usec_t time_us) { return static_cast<double>(time_us) / PA_USEC_PER_SEC; }

}  // namespace

PulseStream::PulseStream(PulseConnection& connection, const PulseDevice& device, const Format& format)
    : stream_(nullptr, Close{&connection}) {
    if (format.channels > device.channel_map.channels)
        throw Error(fmt::format("{} does not have {} channels", device.device.name, format.channels));
    connect(connection, device, format);
    connection.await([&] { return !stream_ || pa_stream_get_state(get()) != PA_STREAM_CREATING; });

    const std::lock_guard hold(connection);
    if (!stream_ || pa_stream_get_state(get()) != PA_STREAM_READY)
        throw Error(fmt::format("{} did not open: {}", device.device.name, connection.last_error()));
    const pa_buffer_attr& agreed = *pa_stream_get_buffer_attr(get());
    const std::uint32_t queue_bytes = device.device.outputs > 0 ? agreed.tlength : agreed.fragsize;
    agreed_latency_s_ = seconds_of_pulse_time(pa_bytes_to_usec(queue_bytes, pa_stream_get_sample_spec(get())));
}

void PulseStream::connect(PulseConnection& connection, const PulseDevice& device, const Format& format) {
    const bool plays = device.device.outputs > 0;
    const pa_sample_spec spec{.format = PA_SAMPLE_FLOAT32NE,
                              .rate = static_cast<std::uint32_t>(format.sample_rate_hz),
                              .channels = static_cast<std::uint8_t>(format.channels)};
    pa_channel_map first_channels = device.channel_map;
    first_channels.channels = spec.channels;

    const std::lock_guard hold(connection);
    stream_.reset(pa_stream_new(connection.context(), plays ? "Decks" : "Turntables", &spec, &first_channels));
    if (!stream_) return;
    const auto note_state = [](pa_stream* stream, void* self) {
        if (!PA_STREAM_IS_GOOD(pa_stream_get_state(stream))) static_cast<PulseStream*>(self)->has_ended_ = true;
    };
    pa_stream_set_state_callback(get(), note_state, this);
    const pa_buffer_attr buffers = pulse_buffers(spec, format.block_frames);
    const char* id = device.device.id.c_str();
    // If these fail the stream is not ready, which the caller reports.
    if (plays) {
        const auto paused = static_cast<pa_stream_flags_t>(pulse_stream_flags | PA_STREAM_START_CORKED);
        pa_stream_connect_playback(get(), id, &buffers, paused, nullptr, nullptr);
    } else {
        pa_stream_connect_record(get(), id, &buffers, pulse_stream_flags);
    }
}

double PulseStream::measured_latency_s() const noexcept {
    pa_usec_t latency_us = 0;
    int is_negative = 0;
    if (pa_stream_get_latency(get(), &latency_us, &is_negative) < 0 || is_negative != 0) return 0;
    return seconds_of_pulse_time(latency_us);
}

void PulseStream::Close::operator()(pa_stream* stream) const {
    const std::lock_guard hold(*connection);
    // A stream that the server has yet to answer for cannot be closed now, and must not stay open if it does answer.
    const auto close_when_ready = [](pa_stream* late, void* /*unused*/) {
        if (pa_stream_get_state(late) == PA_STREAM_READY) pa_stream_disconnect(late);
    };
    pa_stream_set_state_callback(stream, close_when_ready, nullptr);
    pa_stream_set_read_callback(stream, nullptr, nullptr);
    pa_stream_set_write_callback(stream, nullptr, nullptr);
    pa_stream_set_underflow_callback(stream, nullptr, nullptr);
    pa_stream_disconnect(stream);
    pa_stream_unref(stream);
}

}  // namespace groovelight
#endif
