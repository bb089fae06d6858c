#include <fmt/format.h>
#include <algorithm>
#include <atomic>

#include "core/base/error.hpp"
#include "core/base/text.hpp"
#include "io/audio/audio_drivers.hpp"
#include "io/jack/jack_client.hpp"

namespace groovelight {

#ifdef GROOVELIGHT_HAS_JACK
namespace {

std::vector<std::string> audio_ports(jack_client_t* client, unsigned long flags) {
    const std::unique_ptr<const char*, decltype(&jack_free)> names(
        jack_get_ports(client, nullptr, JACK_DEFAULT_AUDIO_TYPE, flags), jack_free);
    std::vector<std::string> ports;
    for (const char** name = names.get(); name != nullptr && *name != nullptr; ++name) ports.emplace_back(*name);
    return ports;
}

std::string owner_of(const std::string& port) { return printable(port.substr(0, port.find(':'))); }

std::vector<AudioDevice> clients_seen_by(jack_client_t* client) {
    const std::vector<std::string> speakers = audio_ports(client, JackPortIsInput | JackPortIsPhysical);
    std::vector<AudioDevice> devices;
    for (const JackPortFlags flag : {JackPortIsInput, JackPortIsOutput})
        for (const std::string& port : audio_ports(client, flag)) {
            const std::string name = owner_of(port);
            if (name.starts_with("groovelight")) continue;
            auto device = std::find_if(devices.begin(), devices.end(),
                                       [&](const AudioDevice& each) { return each.name == name; });
            if (device == devices.end())
                device = devices.insert(device, {"jack", name, 0, 0, static_cast<double>(jack_get_sample_rate(client)),
                                                 !speakers.empty() && owner_of(speakers[0]) == name});
            ++(flag == JackPortIsInput ? device->outputs : device->inputs);
        }
    return devices;
}

class JackCard final : public SoundCard {
public:
    JackCard(const AudioRequest& request, AudioSource& source)
        : source_(&source), client_(open_jack_client("groovelight", link_)) {
        if (request.sets_jack_block)
            jack_set_buffer_size(client_.get(), static_cast<jack_nframes_t>(request.block_frames));
        const CardChoice choice = choose_card(request, clients_seen_by(client_.get()));
        facts_ = {choice.output,       choice.output.sample_rate_hz, choice.channels, choice.input_channels, 0, 0,
                  choice.input_trouble};
        jack_set_process_callback(
            client_.get(),
            [](jack_nframes_t frames, void* self) { return static_cast<JackCard*>(self)->process(frames), 0; }, this);
        jack_set_xrun_callback(
            client_.get(), [](void* self) { return static_cast<JackCard*>(self)->xrun_ = true, 0; }, this);
        jack_on_shutdown(
            client_.get(), [](void* self) { static_cast<JackCard*>(self)->active_ = false; }, this);
        // A patchbay connects a port as soon as it appears, which fails unless its client is active.
        if (jack_activate(client_.get()) != 0) throw Error("the JACK server did not take its new client");
        facts_.latency_s = add_ports(outputs_, choice.output.name, choice.channels);
        if (choice.input) facts_.input_latency_s = add_ports(inputs_, choice.input->name, choice.input_channels);
    }

    void start() override {
        const QuietStderr quiet;
        started_ = true;
        for (const Port& port : outputs_) jack_connect(client_.get(), jack_port_name(port.own), port.other.c_str());
        for (const Port& port : inputs_) jack_connect(client_.get(), port.other.c_str(), jack_port_name(port.own));
    }

    bool active() const override { return active_ && !link_.lost(); }

private:
    static constexpr std::size_t longest_frames = 8192;  // JACK's own limit
    struct Port {
        jack_port_t* own;
        std::string other;
    };

    /// Returns their latency.
    double add_ports(std::vector<Port>& ports, const std::string& device, int count) {
        const bool out = &ports == &outputs_;
        jack_latency_range_t latency{};
        for (const std::string& other : audio_ports(client_.get(), out ? JackPortIsInput : JackPortIsOutput)) {
            if (owner_of(other) != device || std::ssize(ports) == count) continue;
            ports.push_back(
                {jack_port_register(client_.get(), fmt::format("{}_{}", out ? "out" : "in", ports.size()).c_str(),
                                    JACK_DEFAULT_AUDIO_TYPE, out ? JackPortIsOutput : JackPortIsInput, 0),
                 other});
            if (ports.back().own == nullptr) break;
            if (jack_port_t* port = jack_port_by_name(client_.get(), other.c_str()))
                jack_port_get_latency_range(port, out ? JackPlaybackLatency : JackCaptureLatency, &latency);
        }
        if (std::ssize(ports) != count || ports.back().own == nullptr)
            throw Error("the JACK server has no ports to spare for " + device);
        return latency.max / facts_.sample_rate_hz;
    }

    void process(jack_nframes_t count) noexcept {
        if (!started_) return;
        const std::size_t frames = std::min<std::size_t>(count, longest_frames);
        const auto samples_of = [&](const Port& port) {
            return static_cast<float*>(jack_port_get_buffer(port.own, count));
        };
        for (std::size_t channel = 0; channel < inputs_.size(); ++channel) {
            const float* samples = samples_of(inputs_[channel]);
            for (std::size_t n = 0; n < frames; ++n) in_[n * inputs_.size() + channel] = samples[n];
        }
        source_->fill({in_.data(), out_.data(), frames, inputs_.size(), outputs_.size(), xrun_.exchange(false)});
        for (std::size_t channel = 0; channel < outputs_.size(); ++channel) {
            float* samples = samples_of(outputs_[channel]);
            for (std::size_t n = 0; n < frames; ++n) samples[n] = out_[n * outputs_.size() + channel];
        }
    }

    AudioSource* source_;
    std::vector<Port> inputs_;
    std::vector<Port> outputs_;
    std::vector<float> in_ = std::vector<float>(8 * longest_frames);
    std::vector<float> out_ = std::vector<float>(4 * longest_frames);
    std::atomic<bool> started_ = false;
    std::atomic<bool> xrun_ = false;
    std::atomic<bool> active_ = true;
    JackLink link_;
    JackClient client_;  // last, so that its thread stops first
};

}  // namespace

std::vector<AudioDevice> jack_devices() {
    try {
        JackLink link;
        return clients_seen_by(open_jack_client("groovelight-probe", link).get());
    } catch (const Error&) {
        return {};
    }
}

std::unique_ptr<SoundCard> open_jack_card(const AudioRequest& request, AudioSource& source) {
    return std::make_unique<JackCard>(request, source);
}
#else
std::vector<AudioDevice> jack_devices() { return {}; }

std::unique_ptr<SoundCard> open_jack_card(const AudioRequest& /*request*/, AudioSource& /*source*/) {
    throw Error("this build has no JACK");
}
#endif

}  // namespace groovelight
