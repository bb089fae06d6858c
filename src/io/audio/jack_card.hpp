#pragma once

#ifdef GROOVELIGHT_HAS_JACK
#include "io/audio/jack_devices.hpp"
#include "io/audio/sound_card.hpp"
#include "io/jack/jack_client.hpp"

#include <atomic>
#include <memory>
#include <vector>

namespace groovelight {

/// Plays through a JACK client, whose ports are connected to those of the plan's devices.
class JackCard final : public SoundCard {
public:
    /// Throws Error.
    JackCard(const CardPlan& plan, AudioSource& source);

    void start() override { started_ = true; }
    bool active() const override;
    bool inputs_active() const override { return !inputs_gone_; }
    Latency latency() const override;
    /// The client can be asked about the server's ports for as long as the card is open.
    std::weak_ptr<jack_client_t> client() const { return client_; }

private:
    static constexpr std::size_t longest_frames = 8192;  // This is JACK's own limit.

    struct Channel {
        jack_port_t* own;
        jack_port_t* device;
    };

    void set_callbacks();
    /// Registers a port of our own for each of the device's first `count`. Throws Error, and then leaves none behind.
    std::vector<Channel> add_channels(const AudioDevice& device, JackSide side, int count);
    void connect_channels();
    /// PipeWire tells a client its true rate and block only once it runs in the same graph as its device.
    void wait_for_pipewire_cycles() const;
    double latency_s(const std::vector<Channel>& channels, jack_latency_callback_mode_t mode) const;
    void note_removed_port(jack_port_id_t id);
    void process(jack_nframes_t count) noexcept;

    AudioSource* source_;
    std::vector<Channel> inputs_;
    std::vector<Channel> outputs_;
    std::vector<float> in_ = std::vector<float>(most_input_channels * longest_frames);
    std::vector<float> out_ = std::vector<float>(most_output_channels * longest_frames);
    std::atomic<jack_nframes_t> rate_hz_ = 0;
    std::atomic<unsigned> cycles_ = 0;
    std::atomic<bool> has_channels_ = false;  // Until then the library's threads leave the lists alone.
    std::atomic<bool> started_ = false;
    std::atomic<bool> xrun_ = false;
    std::atomic<bool> outputs_gone_ = false;
    std::atomic<bool> inputs_gone_ = false;
    JackLink link_;
    std::shared_ptr<jack_client_t> client_;  // It comes last, so that its thread stops first.
};

}  // namespace groovelight
#endif
