#include "io/audio/pulse_card.hpp"

#ifdef GROOVELIGHT_HAS_PULSE
#include <mutex>

#include "core/base/error.hpp"
#include "io/audio/input_fifo.hpp"
#include "io/audio/latency_meter.hpp"
#include "io/audio/pulse_stream.hpp"

namespace groovelight {
namespace {

/// Returns a sink or source as it is now, since its rate and channels may have changed since it was listed.
PulseDevice look_up_pulse_device(PulseConnection& connection, const AudioDevice& listed) {
    connection.await([&] { return connection.is_ready(); });
    const PulseSurvey survey(connection);
    connection.await([&] { return survey.has_ended(); });
    for (const PulseDevice& each : survey.devices())
        if (each.device.id == listed.id && (each.device.outputs > 0) == (listed.outputs > 0)) return each;
    throw Error(listed.name + " has gone");
}

/// Gathers a source's sound on the connection's thread. If the source goes, it gives silence.
class PulseInput {
public:
    PulseInput(PulseConnection& connection, const AudioDevice& source, const PulseStream::Format& format)
        : channels_(static_cast<std::size_t>(format.channels)),
          sample_rate_hz_(format.sample_rate_hz),
          fifo_(channels_, static_cast<std::size_t>(format.block_frames), format.sample_rate_hz),
          stream_(connection, look_up_pulse_device(connection, source), format) {
        const std::lock_guard hold(connection);
        const auto on_sound = [](pa_stream* /*stream*/, std::size_t /*bytes*/, void* self) {
            static_cast<PulseInput*>(self)->gather();
        };
        pa_stream_set_read_callback(stream_.get(), on_sound, this);
    }

    std::size_t channels() const noexcept { return channels_; }
    bool has_ended() const { return stream_.has_ended(); }
    double latency_s() const { return latency_.seconds_or(stream_.agreed_latency_s()); }

    const float* take_block(double block_s) noexcept {
        const double waiting_s = static_cast<double>(fifo_.waiting_frames()) / sample_rate_hz_;
        latency_.record(stream_.measured_latency_s() + waiting_s, block_s);
        return fifo_.take_block().data();
    }

private:
    void gather() noexcept {
        const void* samples = nullptr;
        std::size_t bytes = 0;
        while (pa_stream_peek(stream_.get(), &samples, &bytes) == 0 && bytes > 0) {
            // A stretch that the server has lost comes with no samples.
            if (samples != nullptr) fifo_.push({static_cast<const float*>(samples), bytes / sizeof(float)});
            pa_stream_drop(stream_.get());
        }
    }

    std::size_t channels_;
    double sample_rate_hz_;
    InputFifo fifo_;
    LatencyMeter latency_;
    PulseStream stream_;  // This comes last, so that its calls end before the rest is destroyed.
};

class PulseCard final : public SoundCard {
public:
    PulseCard(const CardPlan& plan, AudioSource& source)
        : source_(&source),
          sink_(look_up_pulse_device(connection_, plan.output)),
          format_{.channels = plan.output_channels,
                  .sample_rate_hz = sink_.device.sample_rate_hz,
                  .block_frames = plan.block_frames},
          block_(static_cast<std::size_t>(plan.block_frames) * static_cast<std::size_t>(plan.output_channels)),
          output_(connection_, sink_, format_) {
        facts_.sample_rate_hz = format_.sample_rate_hz;
        PulseCard::change_inputs(plan.input);
    }

    void start() override {
        // The server asked for the first blocks while the stream was paused, and does not ask twice.
        const auto on_start = [](pa_stream* /*stream*/, int /*success*/, void* self) {
            static_cast<PulseCard*>(self)->begin_to_play();
        };
        const PulseRequest request(connection_, [&] { return pa_stream_cork(output_.get(), 0, on_start, this); });
        connection_.await([&] { return request.has_ended(); });
        if (output_.has_ended()) throw Error(sink_.device.name + " has gone");
    }

    bool active() const override { return !output_.has_ended(); }
    bool inputs_active() const override { return !input_ || !input_->has_ended(); }

    Latency latency() const override {
        return {.output_s = latency_.seconds_or(output_.agreed_latency_s()),
                .input_s = input_ ? input_->latency_s() : 0};
    }

    bool change_inputs(const std::optional<InputPlan>& plan) override {
        std::unique_ptr<PulseInput> other;
        facts_.input_trouble.clear();
        try {
            if (plan) {
                PulseStream::Format format = format_;
                format.channels = plan->channels;
                other = std::make_unique<PulseInput>(connection_, plan->device, format);
            }
        } catch (const Error& error) {
            facts_.input_trouble = error.what();
        }
        facts_.input_channels = other ? plan->channels : 0;
        const std::lock_guard hold(connection_);
        input_.swap(other);
        return true;
    }

private:
    void begin_to_play() noexcept {
        const auto on_request = [](pa_stream* /*stream*/, std::size_t /*bytes*/, void* self) {
            static_cast<PulseCard*>(self)->play();
        };
        const auto on_underflow = [](pa_stream* /*stream*/, void* self) {
            static_cast<PulseCard*>(self)->has_dropped_out_ = true;
        };
        pa_stream_set_write_callback(output_.get(), on_request, this);
        pa_stream_set_underflow_callback(output_.get(), on_underflow, this);
        play();
    }

    /// Writes whole blocks until the server's request is met. It takes what is left over from its next request.
    void play() noexcept {
        const double block_s = format_.block_frames / format_.sample_rate_hz;
        while (!output_.has_ended() && pa_stream_writable_size(output_.get()) > 0) {
            latency_.record(output_.measured_latency_s(), block_s);
            source_->fill({.in = input_ ? input_->take_block(block_s) : nullptr,
                           .out = block_.data(),
                           .frames = static_cast<std::size_t>(format_.block_frames),
                           .in_channels = input_ ? input_->channels() : 0,
                           .out_channels = static_cast<std::size_t>(format_.channels),
                           .xrun = has_dropped_out_});
            has_dropped_out_ = false;
            const std::size_t bytes = block_.size() * sizeof(float);
            if (pa_stream_write(output_.get(), block_.data(), bytes, nullptr, 0, PA_SEEK_RELATIVE) < 0) return;
        }
    }

    AudioSource* source_;
    PulseConnection connection_;
    PulseDevice sink_;
    PulseStream::Format format_;
    std::vector<float> block_;
    bool has_dropped_out_ = false;
    LatencyMeter latency_;
    std::unique_ptr<PulseInput> input_;
    PulseStream output_;  // This comes last, so that its calls end before the rest is destroyed.
};

}  // namespace

std::unique_ptr<SoundCard> open_pulse_card(const CardPlan& plan, AudioSource& source) {
    return std::make_unique<PulseCard>(plan, source);
}

}  // namespace groovelight
#endif
