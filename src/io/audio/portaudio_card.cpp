#include "io/audio/alsa_devices.hpp"
#include "io/audio/audio_driver.hpp"
#include "io/audio/portaudio_stream.hpp"

namespace groovelight {
namespace {

/// Keeps the streams of closed cards until their threads have ended.
class PortAudioLeftovers {
public:
    PortAudioLeftovers() = default;
    /// A stream whose thread is stuck can never be closed, so it is left to the end of the process.
    ~PortAudioLeftovers() {
        close_stopped();
        for (auto& stream : streams_) [[maybe_unused]] const PortAudioStream* abandoned = stream.release();
    }
    PortAudioLeftovers(const PortAudioLeftovers&) = delete;
    PortAudioLeftovers& operator=(const PortAudioLeftovers&) = delete;

    void keep(std::unique_ptr<PortAudioStream> stream) { streams_.push_back(std::move(stream)); }
    void close_stopped() {
        std::erase_if(streams_, [](const auto& stream) { return stream->has_stopped(); });
    }

private:
    std::vector<std::unique_ptr<PortAudioStream>> streams_;
};

class PortAudioCard final : public SoundCard {
public:
    PortAudioCard(std::unique_ptr<PortAudioStream> stream, AlsaDevices::Claim claim, PortAudioLeftovers& leftovers)
        : stream_(std::move(stream)), claim_(std::move(claim)), leftovers_(&leftovers) {
        facts_ = stream_->facts();
    }

    ~PortAudioCard() override {
        stream_->stop();
        if (!stream_->has_stopped()) leftovers_->keep(std::move(stream_));
    }

    void start() override { stream_->start(); }
    bool active() const override { return stream_->active(); }
    Latency latency() const override { return stream_->latency(); }

private:
    std::unique_ptr<PortAudioStream> stream_;
    AlsaDevices::Claim claim_;
    PortAudioLeftovers* leftovers_;
};

/// Where there is ALSA, PortAudio is started only to open a card.
class PortAudioDriver final : public AudioDriver {
public:
    PortAudioDriver() {
        if (auto hardware = make_alsa_hardware()) alsa_.emplace(std::move(hardware));
    }

    bool serves(std::string_view api) const override { return PortAudio::serves(api); }

    std::vector<AudioDevice> devices(Search search) override {
        leftovers_.close_stopped();
        if (alsa_) return alsa_->list(search);
        if (search == Search::thorough) found_ = PortAudio().devices();
        return found_;
    }

    std::unique_ptr<SoundCard> open(const CardPlan& plan, AudioSource& source) override {
        leftovers_.close_stopped();
        const bool goes_through_server = alsa_ && alsa_->goes_through_server(plan.output);
        return std::make_unique<PortAudioCard>(std::make_unique<PortAudioStream>(plan, goes_through_server, source),
                                               alsa_ ? alsa_->claim(plan.output) : nullptr, leftovers_);
    }

private:
    std::optional<AlsaDevices> alsa_;
    std::vector<AudioDevice> found_;
    PortAudioLeftovers leftovers_;
};

}  // namespace

std::unique_ptr<AudioDriver> make_portaudio_driver() { return std::make_unique<PortAudioDriver>(); }

}  // namespace groovelight
