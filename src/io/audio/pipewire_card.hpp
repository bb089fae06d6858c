#pragma once

#ifdef GROOVELIGHT_HAS_PIPEWIRE
#include <array>
#include <span>

#include "io/audio/pipewire_connection.hpp"
#include "io/audio/sound_card.hpp"

namespace groovelight {

/// This is a node of the server's graph with one port for each channel, which we link to the card's ourselves. A
/// stream would be left to the desktop, which mixes its channels to fit and moves it when its card is unplugged.
class PipeWireCard final : public SoundCard {
public:
    /// Returns once the card is running, since only then is its rate known. Throws Error.
    PipeWireCard(std::shared_ptr<PipeWireConnection> connection, const CardPlan& plan, AudioSource& source);
    ~PipeWireCard() override;

    void start() override { started_ = true; }
    bool active() const override { return active_ && !connection_->lost(); }
    bool inputs_active() const override { return inputs_active_; }
    Latency latency() const override;
    bool change_inputs(const std::optional<InputPlan>& input) override;

private:
    using Id = PipeWireGraph::Id;
    using Flow = PipeWireGraph::Flow;

    /// This is a delay as the server states it, which is the sum of its parts.
    struct Delay {
        double blocks = 0;
        double frames = 0;
        double seconds = 0;
    };
    /// These are our ports in one direction, and their links to the card.
    struct Side {
        std::vector<void*> ports;
        std::vector<Id> card_ports;
        std::vector<pw_proxy*> links;
        Delay delay;
    };

    // These run under the loop's lock.
    void make_node(const CardPlan& plan);
    void wait_for_cycles(const CardPlan& plan);
    /// Links our first ports that flow that way to the device's. Throws Error if it has too few.
    void link(Side& side, Flow flow, const AudioDevice& device, int channels);
    static void unlink(Side& side);
    void close();
    void note_delay(const void* port, const spa_pod* parameter);
    void note_removal(Id id);

    // These run on the audio thread.
    void process(const spa_io_clock& clock) noexcept;
    void fill_ports(const spa_io_clock& clock, std::span<float* const> outputs) noexcept;

    std::shared_ptr<PipeWireConnection> connection_;
    AudioSource* source_;
    pw_filter* filter_ = nullptr;
    pw_filter_events filter_events_{};
    pw_registry_events registry_events_{};
    spa_hook filter_hook_{};
    spa_hook registry_hook_{};
    Side outputs_;
    Side inputs_;

    std::atomic<bool> started_ = false;
    std::atomic<bool> active_ = true;
    std::atomic<bool> inputs_active_ = true;
    std::atomic<std::size_t> input_channels_ = 0;
    /// These are of the last cycle in which we were linked.
    std::atomic<std::uint32_t> cycle_rate_hz_ = 0;
    std::atomic<std::uint64_t> cycle_frames_ = 0;

    // Only the audio thread uses these.
    std::vector<float> in_;
    std::vector<float> out_;
    std::optional<spa_io_clock> last_clock_;
    bool was_late_ = false;
};

}  // namespace groovelight
#endif
