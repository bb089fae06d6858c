#include <fmt/format.h>
#include <algorithm>
#include <atomic>

#include "core/base/error.hpp"
#include "core/base/text.hpp"
#include "core/base/units.hpp"
#include "io/audio/audio_driver.hpp"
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

/// Lists the server's other clients as devices. The default is the one that owns the first physical output.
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
                device = devices.insert(device, {.api = "jack",
                                                 .name = name,
                                                 .sample_rate_hz = static_cast<double>(jack_get_sample_rate(client)),
                                                 .is_default = !speakers.empty() && owner_of(speakers[0]) == name,
                                                 .id = name,
                                                 .has_harmless_inputs = true});
            // A port that takes sound in from us is one of the device's outputs.
            if (flag == JackPortIsInput) ++device->outputs;
            else ++device->inputs;
        }
    return devices;
}

class JackCard final : public SoundCard {
public:
    JackCard(const CardPlan& plan, AudioSource& source)
        : source_(&source), client_(open_jack_client("groovelight", link_)) {
        if (plan.insists_on_block) jack_set_buffer_size(client_.get(), static_cast<jack_nframes_t>(plan.block_frames));
        facts_ = {.sample_rate_hz = static_cast<double>(jack_get_sample_rate(client_.get())),
                  .input_channels = plan.input ? plan.input->channels : 0,
                  .has_fixed_block = true};
        opened_rate_hz_ = static_cast<jack_nframes_t>(facts_.sample_rate_hz);
        jack_set_process_callback(client_.get(), on_process, this);
        jack_set_xrun_callback(client_.get(), on_xrun, this);
        jack_set_sample_rate_callback(client_.get(), on_sample_rate, this);
        jack_on_shutdown(client_.get(), on_shutdown, this);
        // A patchbay connects a port as soon as it appears, which fails unless its client is active.
        if (jack_activate(client_.get()) != 0) throw Error("the JACK server did not take its new client");
        latency_.output_s = add_ports(Direction::out, plan.output.name, plan.output_channels);
        if (plan.input) latency_.input_s = add_ports(Direction::in, plan.input->device.name, plan.input->channels);
    }

    void start() override {
        const QuietStderr quiet;
        started_ = true;
        for (const Port& port : outputs_) jack_connect(client_.get(), jack_port_name(port.own), port.other.c_str());
        for (const Port& port : inputs_) jack_connect(client_.get(), port.other.c_str(), jack_port_name(port.own));
    }

    bool active() const override { return active_ && !link_.lost(); }
    Latency latency() const override { return latency_; }

private:
    static constexpr std::size_t longest_frames = 8192;  // This is JACK's own limit.
    enum class Direction { in, out };
    struct Port {
        jack_port_t* own;
        std::string other;
    };

    static int on_process(jack_nframes_t frames, void* self) {
        static_cast<JackCard*>(self)->process(frames);
        return 0;
    }

    static int on_xrun(void* self) {
        static_cast<JackCard*>(self)->xrun_ = true;
        return 0;
    }

    /// At another rate the music would change pitch, so the card gives up and is opened again at that rate.
    static int on_sample_rate(jack_nframes_t rate_hz, void* self) {
        auto* card = static_cast<JackCard*>(self);
        if (rate_hz != card->opened_rate_hz_) card->active_ = false;
        return 0;
    }

    static void on_shutdown(void* self) { static_cast<JackCard*>(self)->active_ = false; }

    /// Registers a port of our own for each of the device's first `count`, and returns their latency in seconds.
    double add_ports(Direction direction, const std::string& device, int count) {
        const bool out = direction == Direction::out;
        std::vector<Port>& ports = out ? outputs_ : inputs_;
        jack_latency_range_t latency{};
        for (const std::string& other : audio_ports(client_.get(), out ? JackPortIsInput : JackPortIsOutput)) {
            if (owner_of(other) != device || std::ssize(ports) == count) continue;
            const std::string name = fmt::format("{}_{}", out ? "out" : "in", ports.size());
            const JackPortFlags flags = out ? JackPortIsOutput : JackPortIsInput;
            ports.push_back({.own = jack_port_register(client_.get(), name.c_str(), JACK_DEFAULT_AUDIO_TYPE, flags, 0),
                             .other = other});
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
        const bool xrun = xrun_.exchange(false);
        source_->fill({.in = in_.data(),
                       .out = out_.data(),
                       .frames = frames,
                       .in_channels = inputs_.size(),
                       .out_channels = outputs_.size(),
                       .xrun = xrun});
        for (std::size_t channel = 0; channel < outputs_.size(); ++channel) {
            float* samples = samples_of(outputs_[channel]);
            for (std::size_t n = 0; n < frames; ++n) samples[n] = out_[n * outputs_.size() + channel];
        }
    }

    AudioSource* source_;
    std::vector<Port> inputs_;
    std::vector<Port> outputs_;
    std::vector<float> in_ = std::vector<float>(most_input_channels * longest_frames);
    std::vector<float> out_ = std::vector<float>(most_output_channels * longest_frames);
    Latency latency_;
    jack_nframes_t opened_rate_hz_ = 0;
    std::atomic<bool> started_ = false;
    std::atomic<bool> xrun_ = false;
    std::atomic<bool> active_ = true;
    JackLink link_;
    JackClient client_;  // It comes last, so that its thread stops first.
};

class JackDriver final : public AudioDriver {
public:
    bool serves(std::string_view api) const override { return api == "jack"; }

    std::vector<AudioDevice> devices(Search search) override {
        // A client that comes or goes can make the server miss a cycle.
        if (search == Search::quick) return found_;
        found_.clear();
        try {
            JackLink link;
            found_ = clients_seen_by(open_jack_client("groovelight-probe", link).get());
        } catch (const Error&) {
            return {};
        }
        return found_;
    }

    std::unique_ptr<SoundCard> open(const CardPlan& plan, AudioSource& source) override {
        return std::make_unique<JackCard>(plan, source);
    }

private:
    std::vector<AudioDevice> found_;
};

}  // namespace

std::unique_ptr<AudioDriver> make_jack_driver() { return std::make_unique<JackDriver>(); }
#else
std::unique_ptr<AudioDriver> make_jack_driver() { return nullptr; }
#endif

}  // namespace groovelight
