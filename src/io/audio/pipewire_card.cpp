#include "io/audio/pipewire_card.hpp"

#ifdef GROOVELIGHT_HAS_PIPEWIRE
#include <fmt/format.h>
#include <spa/param/latency-utils.h>
#include <algorithm>
#include <mutex>

#include "core/base/error.hpp"
#include "core/base/units.hpp"
#include "io/audio/interleaving.hpp"

namespace groovelight {
namespace {

/// This is the server's usual limit. A longer cycle is filled in parts.
constexpr std::size_t pipewire_part_frames = 8192;
/// A Bluetooth or HDMI output that has been asleep can take this long to make its first cycle.
constexpr double longest_waking_s = 3;
/// A rate that is insisted on takes hold within this time, unless the server has been told to keep its own.
constexpr double longest_rate_change_s = 0.5;

PipeWireCard& card_at(void* opaque) { return *static_cast<PipeWireCard*>(opaque); }

/// Returns a property that asks for blocks of so many frames.
std::string block_wish(int block_frames, double rate_hz) { return fmt::format("{}/{:.0f}", block_frames, rate_hz); }

pw_properties* node_properties(const CardPlan& plan) {
    // The node runs even while it has no links, so that a patchbay may take those over.
    pw_properties* properties =
        pw_properties_new(PW_KEY_NODE_NAME, "groovelight", PW_KEY_NODE_DESCRIPTION, "groovelight", PW_KEY_MEDIA_TYPE,
                          "Audio", PW_KEY_MEDIA_ROLE, "DSP", PW_KEY_NODE_ALWAYS_PROCESS, "true", nullptr);
    const auto set = [&](const char* key, const std::string& value) {
        pw_properties_set(properties, key, value.c_str());
    };
    set(PW_KEY_NODE_LATENCY, block_wish(plan.block_frames, plan.sample_rate_hz));
    set(PW_KEY_NODE_RATE, fmt::format("1/{}", plan.sample_rate_hz));
    if (plan.insists_on_block) set(PW_KEY_NODE_FORCE_QUANTUM, std::to_string(plan.block_frames));
    if (plan.insists_on_rate) set(PW_KEY_NODE_FORCE_RATE, std::to_string(plan.sample_rate_hz));
    return properties;
}

std::vector<void*> add_filter_ports(pw_filter* filter, pw_direction direction, int count) {
    std::vector<void*> ports;
    for (int channel = 0; channel < count; ++channel) {
        const std::string name = fmt::format("{}_{}", direction == PW_DIRECTION_OUTPUT ? "out" : "in", channel);
        pw_properties* properties =
            pw_properties_new(PW_KEY_FORMAT_DSP, "32 bit float mono audio", PW_KEY_PORT_NAME, name.c_str(), nullptr);
        void* port = pw_filter_add_port(filter, direction, PW_FILTER_PORT_FLAG_MAP_BUFFERS, 0, properties, nullptr, 0);
        if (port == nullptr) throw Error("PipeWire has no ports to spare");
        ports.push_back(port);
    }
    return ports;
}

/// Returns null if the port has no link.
float* port_samples(void* port, const spa_io_clock& clock) {
    return static_cast<float*>(pw_filter_get_dsp_buffer(port, static_cast<std::uint32_t>(clock.duration)));
}

}  // namespace

PipeWireCard::PipeWireCard(std::shared_ptr<PipeWireConnection> connection, const CardPlan& plan, AudioSource& source)
    : connection_(std::move(connection)),
      source_(&source),
      in_(most_input_channels * pipewire_part_frames),
      out_(most_output_channels * pipewire_part_frames) {
    try {
        {
            const std::lock_guard lock(connection_->loop());
            make_node(plan);
            link(outputs_, Flow::out, plan.output, plan.output_channels);
            wait_for_cycles(plan);
        }
        change_inputs(plan.input);
    } catch (const std::exception&) {
        close();
        throw;
    }
}

PipeWireCard::~PipeWireCard() { close(); }

void PipeWireCard::close() {
    const std::lock_guard lock(connection_->loop());
    if (filter_ == nullptr) return;
    unlink(inputs_);
    unlink(outputs_);
    spa_hook_remove(&registry_hook_);
    pw_filter_destroy(filter_);
}

void PipeWireCard::make_node(const CardPlan& plan) {
    filter_ = pw_filter_new(connection_->core(), "groovelight", node_properties(plan));
    if (filter_ == nullptr) throw Error("PipeWire did not take its new client");
    registry_events_.version = PW_VERSION_REGISTRY_EVENTS;
    registry_events_.global_remove = [](void* self, Id id) { card_at(self).note_removal(id); };
    pw_proxy_add_object_listener(reinterpret_cast<pw_proxy*>(connection_->registry()), &registry_hook_,
                                 &registry_events_, this);
    filter_events_.version = PW_VERSION_FILTER_EVENTS;
    filter_events_.process = [](void* self, spa_io_position* position) {
        if (position != nullptr) card_at(self).process(position->clock);
    };
    filter_events_.param_changed = [](void* self, void* port, std::uint32_t kind, const spa_pod* parameter) {
        if (kind == SPA_PARAM_Latency && parameter != nullptr) card_at(self).note_delay(port, parameter);
    };
    pw_filter_add_listener(filter_, &filter_hook_, &filter_events_, this);

    // Ports cannot safely be added while the node runs, so every input has one from the start.
    outputs_.ports = add_filter_ports(filter_, PW_DIRECTION_OUTPUT, plan.output_channels);
    inputs_.ports = add_filter_ports(filter_, PW_DIRECTION_INPUT, most_input_channels);
    const auto flags = static_cast<pw_filter_flags>(PW_FILTER_FLAG_RT_PROCESS | PW_FILTER_FLAG_CUSTOM_LATENCY);
    if (pw_filter_connect(filter_, flags, nullptr, 0) < 0) throw Error("PipeWire did not take its new client");

    const auto is_announced = [&] {
        const Id node = pw_filter_get_node_id(filter_);
        return connection_->graph().ports_of(node, Flow::out).size() == outputs_.ports.size() &&
               connection_->graph().ports_of(node, Flow::in).size() == inputs_.ports.size();
    };
    connection_->loop().wait_until(PipeWireConnection::longest_answer_s, [&] { return !active() || is_announced(); });
    if (!active() || !is_announced()) throw Error("PipeWire does not answer");
}

void PipeWireCard::wait_for_cycles(const CardPlan& plan) {
    PipeWireLoop& loop = connection_->loop();
    loop.wait_until(longest_waking_s, [&] { return !active() || cycle_rate_hz_ != 0; });
    if (cycle_rate_hz_ == 0) throw Error(plan.output.name + " does not play; another program may be holding it");
    const auto has_rate = [&] { return cycle_rate_hz_ == static_cast<std::uint32_t>(plan.sample_rate_hz); };
    if (plan.insists_on_rate) loop.wait_until(longest_rate_change_s, has_rate);
    facts_.sample_rate_hz = cycle_rate_hz_;
    if (has_rate()) return;

    // The wish is for a length of time, which the server would round down to half the frames at 44.1 kHz.
    const std::string wish = block_wish(plan.block_frames, facts_.sample_rate_hz);
    const spa_dict_item item{PW_KEY_NODE_LATENCY, wish.c_str()};
    const spa_dict changes{.flags = 0, .n_items = 1, .items = &item};
    pw_filter_update_properties(filter_, nullptr, &changes);
}

void PipeWireCard::link(Side& side, Flow flow, const AudioDevice& device, int channels) {
    const PipeWireGraph& graph = connection_->graph();
    const auto count = static_cast<std::size_t>(channels);
    const std::vector<Id> own = graph.ports_of(pw_filter_get_node_id(filter_), flow);
    std::vector<Id> others = graph.ports_of(device, flow == Flow::out ? Flow::in : Flow::out);
    if (own.size() < count || others.size() < count) throw Error(device.name + " has gone");
    others.resize(count);
    side.card_ports = others;
    for (std::size_t channel = 0; channel < count; ++channel) {
        const std::string from = std::to_string(flow == Flow::out ? own[channel] : others[channel]);
        const std::string to = std::to_string(flow == Flow::out ? others[channel] : own[channel]);
        const std::array items{spa_dict_item{PW_KEY_LINK_OUTPUT_PORT, from.c_str()},
                               spa_dict_item{PW_KEY_LINK_INPUT_PORT, to.c_str()}};
        const spa_dict ends{.flags = 0, .n_items = items.size(), .items = items.data()};
        void* made = pw_core_create_object(connection_->core(), "link-factory", PW_TYPE_INTERFACE_Link, PW_VERSION_LINK,
                                           &ends, 0);
        if (made == nullptr) throw Error("PipeWire did not connect " + device.name);
        side.links.push_back(static_cast<pw_proxy*>(made));
    }
}

void PipeWireCard::unlink(Side& side) {
    for (pw_proxy* each : side.links) pw_proxy_destroy(each);
    side.links.clear();
    side.card_ports.clear();
}

bool PipeWireCard::change_inputs(const std::optional<InputPlan>& input) {
    const std::lock_guard lock(connection_->loop());
    input_channels_ = 0;
    unlink(inputs_);
    inputs_active_ = true;
    facts_.input_trouble.clear();
    try {
        if (input) link(inputs_, Flow::in, input->device, input->channels);
    } catch (const Error& error) {
        unlink(inputs_);
        facts_.input_trouble = error.what();
    }
    input_channels_ = inputs_.links.size();
    facts_.input_channels = static_cast<int>(inputs_.links.size());
    return true;
}

void PipeWireCard::note_removal(Id id) {
    const auto is_among = [&](const std::vector<Id>& ports) { return std::count(ports.begin(), ports.end(), id) > 0; };
    if (is_among(outputs_.card_ports) || id == pw_filter_get_node_id(filter_)) active_ = false;
    if (is_among(inputs_.card_ports)) inputs_active_ = false;
}

void PipeWireCard::note_delay(const void* port, const spa_pod* parameter) {
    spa_latency_info stated{};
    if (spa_latency_parse(parameter, &stated) < 0) return;
    // If a patchbay has added a recorder beside the card, the card is the one that takes longer.
    const Delay delay{.blocks = stated.max_quantum,
                      .frames = static_cast<double>(stated.max_rate),
                      .seconds = static_cast<double>(stated.max_ns) / SPA_NSEC_PER_SEC};
    if (port == outputs_.ports.front()) outputs_.delay = delay;
    if (port == inputs_.ports.front()) inputs_.delay = delay;
}

SoundCard::Latency PipeWireCard::latency() const {
    const std::lock_guard lock(connection_->loop());
    const double block_s = static_cast<double>(cycle_frames_) / facts_.sample_rate_hz;
    // A device that states no delay still passes sound on a whole block at a time.
    const auto seconds_of = [&](const Delay& delay) {
        return std::max(delay.blocks * block_s + delay.frames / facts_.sample_rate_hz + delay.seconds, block_s);
    };
    return {.output_s = seconds_of(outputs_.delay), .input_s = seconds_of(inputs_.delay)};
}

void PipeWireCard::process(const spa_io_clock& clock) noexcept {
    std::array<float*, most_output_channels> buffers{};
    const auto outputs = std::span(buffers).first(outputs_.ports.size());
    for (std::size_t channel = 0; channel < outputs.size(); ++channel) {
        outputs[channel] = port_samples(outputs_.ports[channel], clock);
        if (outputs[channel] != nullptr) std::fill_n(outputs[channel], clock.duration, 0.0F);
    }
    // Until the links hold, the cycles are those of some other card.
    if (started_ || std::count(outputs.begin(), outputs.end(), nullptr) == 0) {
        cycle_frames_ = clock.duration;
        cycle_rate_hz_ = clock.rate.denom;
    }
    if (!started_) return;
    // At another rate the music would change pitch, so the card gives up and is opened again at that rate.
    if (clock.rate.denom != facts_.sample_rate_hz) active_ = false;
    if (active_) fill_ports(clock, outputs);
}

void PipeWireCard::fill_ports(const spa_io_clock& clock, std::span<float* const> outputs) noexcept {
    std::array<const float*, most_input_channels> buffers{};
    const auto inputs = std::span(buffers).first(input_channels_);
    for (std::size_t channel = 0; channel < inputs.size(); ++channel)
        inputs[channel] = port_samples(inputs_.ports[channel], clock);
    const bool is_steady = last_clock_ && last_clock_->id == clock.id && last_clock_->duration == clock.duration;
    const bool skipped = is_steady && clock.position > last_clock_->position + clock.duration;

    for (std::size_t done = 0; done < clock.duration; done += pipewire_part_frames) {
        const std::size_t frames = std::min<std::size_t>(clock.duration - done, pipewire_part_frames);
        interleave(inputs, done, frames, in_.data());
        source_->fill({.in = in_.data(),
                       .out = out_.data(),
                       .frames = frames,
                       .in_channels = inputs.size(),
                       .out_channels = outputs.size(),
                       .xrun = done == 0 && (skipped || was_late_)});
        deinterleave(out_.data(), frames, outputs, done);
    }
    last_clock_ = clock;
    // The server's times are on the same clock as ours.
    was_late_ = is_steady && wall_clock_s() > static_cast<double>(clock.next_nsec) / SPA_NSEC_PER_SEC;
}

}  // namespace groovelight
#endif
