#include "stage/virtual_card.hpp"

#include "core/base/error.hpp"
#include "io/audio/pipewire_connection.hpp"
#include "io/priority/realtime_priority.hpp"
#include "support/sandbox.hpp"

#include <fmt/format.h>
#include <spa/param/latency-utils.h>

#include <array>
#include <mutex>

namespace groovelight::testing {

struct VirtualCard::Node {
    void add_ports(std::vector<void*>& ports, pw_direction direction, const char* stem, int count) const {
        for (int channel = 0; channel < count; ++channel) {
            const std::string name = fmt::format("{}_AUX{}", stem, channel);
            pw_properties* properties =
                pw_properties_new(PW_KEY_FORMAT_DSP, "32 bit float mono audio", PW_KEY_PORT_NAME, name.c_str(),
                                  PW_KEY_PORT_PHYSICAL, "true", nullptr);
            ports.push_back(
                pw_filter_add_port(filter, direction, PW_FILTER_PORT_FLAG_MAP_BUFFERS, 0, properties, nullptr, 0));
        }
    }

    void process(const spa_io_clock& clock) {
        const auto samples_of = [&](void* port) {
            return static_cast<float*>(pw_filter_get_dsp_buffer(port, static_cast<std::uint32_t>(clock.duration)));
        };
        thread = this_thread_handle();
        for (std::size_t channel = 0; channel < captures.size(); ++channel)
            if (float* samples = samples_of(captures[channel]))
                std::fill_n(samples, clock.duration, static_cast<float>(channel + 1) / 10);
        const std::lock_guard lock(mutex);
        heard.channels.resize(playbacks.size());
        heard.cycles_wall_s.push_back(static_cast<double>(clock.nsec) / SPA_NSEC_PER_SEC);
        for (std::size_t channel = 0; channel < playbacks.size(); ++channel) {
            const float* samples = samples_of(playbacks[channel]);
            for (std::size_t n = 0; n < clock.duration; ++n)
                heard.channels[channel].push_back(samples != nullptr ? samples[n] : 0);
        }
    }

    PipeWireLoop loop;
    std::shared_ptr<PipeWireConnection> connection;
    pw_filter* filter = nullptr;
    pw_filter_events events{};
    spa_hook hook{};
    std::vector<void*> playbacks;
    std::vector<void*> captures;
    std::atomic<ThreadHandle> thread = no_thread;
    std::mutex mutex;
    Heard heard;
};

VirtualCard::VirtualCard(const Shape& shape) : node_(std::make_unique<Node>()) {
    Node& node = *node_;
    const auto connects = [&] {
        node.connection = PipeWireConnection::make(node.loop);
        return node.connection != nullptr;
    };
    if (!eventually(connects)) throw Error("there is no PipeWire server");
    const std::lock_guard lock(node.loop);
    const bool is_sink = shape.outputs > 0;
    node.filter = pw_filter_new(
        node.connection->core(), shape.name.c_str(),
        pw_properties_new(PW_KEY_NODE_NAME, shape.name.c_str(), PW_KEY_MEDIA_CLASS,
                          is_sink ? "Audio/Sink" : "Audio/Source", PW_KEY_NODE_ALWAYS_PROCESS, "true", nullptr));
    node.events.version = PW_VERSION_FILTER_EVENTS;
    node.events.process = [](void* self, spa_io_position* position) {
        if (position != nullptr) static_cast<Node*>(self)->process(position->clock);
    };
    pw_filter_add_listener(node.filter, &node.hook, &node.events, &node);
    node.add_ports(node.playbacks, PW_DIRECTION_INPUT, "playback", shape.outputs);
    node.add_ports(node.captures, PW_DIRECTION_OUTPUT, is_sink ? "monitor" : "capture",
                   is_sink ? shape.outputs : shape.inputs);
    pw_filter_connect(node.filter,
                      static_cast<pw_filter_flags>(PW_FILTER_FLAG_RT_PROCESS | PW_FILTER_FLAG_CUSTOM_LATENCY), nullptr,
                      0);
    constexpr double longest_start_s = 20;
    if (!node.loop.wait_until(longest_start_s, [&] { return node.thread.load() != no_thread; }))
        throw Error(shape.name + " did not start");
    // A real card is run by the server's own thread, which has priority.
    ask_for_realtime_priority(node.thread);
}

VirtualCard::~VirtualCard() {
    const std::lock_guard lock(node_->loop);
    pw_filter_destroy(node_->filter);
}

VirtualCard::Heard VirtualCard::listen(std::size_t frames) {
    std::unique_lock lock(node_->mutex);
    node_->heard = {};
    lock.unlock();
    const auto has_heard = [&] {
        const std::lock_guard inner(node_->mutex);
        return !node_->heard.channels.empty() && node_->heard.channels[0].size() >= frames;
    };
    if (!eventually(has_heard)) throw Error("the server has stalled");
    lock.lock();
    return node_->heard;
}

void VirtualCard::state_delay(double delay_s) {
    spa_latency_info delay{};
    delay.direction = SPA_DIRECTION_INPUT;
    delay.min_quantum = delay.max_quantum = 1;
    delay.min_ns = delay.max_ns = static_cast<std::uint32_t>(delay_s * SPA_NSEC_PER_SEC);
    std::array<std::uint8_t, 256> room{};
    spa_pod_builder builder{};
    spa_pod_builder_init(&builder, room.data(), room.size());
    const spa_pod* parameter = spa_latency_build(&builder, SPA_PARAM_Latency, &delay);
    const std::lock_guard lock(node_->loop);
    for (void* port : node_->playbacks) pw_filter_update_params(node_->filter, port, &parameter, 1);
}

}  // namespace groovelight::testing
