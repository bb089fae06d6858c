#include "io/audio/jack_card.hpp"

#include <fmt/format.h>
#include <algorithm>
#include <array>
#include <chrono>
#include <thread>

#include "core/base/error.hpp"
#include "core/base/units.hpp"
#include "core/platform/quiet_stderr.hpp"
#include "io/audio/interleaving.hpp"
#include "io/jack/pipewire_jack.hpp"

#ifdef GROOVELIGHT_HAS_JACK
namespace groovelight {
namespace {

/// Returns the properties with which PipeWire's client asks for the plan's block and rate. What a client forces in this
/// way ends with it, even if the program is killed.
std::string pipewire_wishes(const CardPlan& plan) {
    std::string wishes = plan.insists_on_rate ? fmt::format("node.force-rate={} ", plan.sample_rate_hz) : "";
    if (environment_sets_pipewire_block()) return wishes;
    // The wish is a time, which is rounded down to a power of two frames, so it is given at the rate that will hold.
    const int rate_hz = plan.insists_on_rate ? plan.sample_rate_hz : static_cast<int>(plan.output.sample_rate_hz);
    wishes += fmt::format("node.latency={}/{}", plan.block_frames, rate_hz);
    if (plan.insists_on_block) wishes += fmt::format(" node.force-quantum={}", plan.block_frames);
    return wishes;
}

}  // namespace

JackCard::JackCard(const CardPlan& plan, AudioSource& source)
    : source_(&source), client_(open_jack_client("groovelight", link_, pipewire_wishes(plan))) {
    const QuietStderr quiet;
    const bool on_pipewire = jack_is_pipewire();
    const auto block_frames = static_cast<jack_nframes_t>(plan.block_frames);
    if (plan.insists_on_block && !on_pipewire) jack_set_buffer_size(client_.get(), block_frames);
    rate_hz_ = jack_get_sample_rate(client_.get());
    set_callbacks();
    // A patchbay connects a port as soon as it appears, which fails unless its client is active.
    if (jack_activate(client_.get()) != 0) throw Error("the JACK server did not take its new client");
    outputs_ = add_channels(plan.output, JackSide::outputs, plan.output_channels);
    try {
        if (plan.input) inputs_ = add_channels(plan.input->device, JackSide::inputs, plan.input->channels);
    } catch (const Error& error) {
        facts_.input_trouble = error.what();
    }
    has_channels_ = true;
    connect_channels();
    if (on_pipewire) wait_for_pipewire_cycles();

    facts_.sample_rate_hz = rate_hz_;
    facts_.input_channels = static_cast<int>(inputs_.size());
    // PipeWire takes the smallest block that any program wishes for.
    const bool is_held_smaller = 2 * jack_get_buffer_size(client_.get()) <= block_frames;
    facts_.has_fixed_block = !on_pipewire || environment_sets_pipewire_block() || is_held_smaller;
}

void JackCard::set_callbacks() {
    const auto on_process = [](jack_nframes_t frames, void* self) {
        static_cast<JackCard*>(self)->process(frames);
        return 0;
    };
    const auto on_xrun = [](void* self) {
        static_cast<JackCard*>(self)->xrun_ = true;
        return 0;
    };
    const auto on_rate = [](jack_nframes_t rate_hz, void* self) {
        static_cast<JackCard*>(self)->rate_hz_ = rate_hz;
        return 0;
    };
    const auto on_port = [](jack_port_id_t id, int is_added, void* self) {
        if (is_added == 0) static_cast<JackCard*>(self)->note_removed_port(id);
    };
    const auto on_shutdown = [](void* self) { static_cast<JackCard*>(self)->outputs_gone_ = true; };
    jack_set_process_callback(client_.get(), on_process, this);
    jack_set_xrun_callback(client_.get(), on_xrun, this);
    jack_set_sample_rate_callback(client_.get(), on_rate, this);
    jack_set_port_registration_callback(client_.get(), on_port, this);
    // JACK may drop this client alone. PipeWire does not, and could make this call after the card has gone.
    if (!jack_is_pipewire()) jack_on_shutdown(client_.get(), on_shutdown, this);
}

std::vector<JackCard::Channel> JackCard::add_channels(const AudioDevice& device, JackSide side, int count) {
    const bool out = side == JackSide::outputs;
    std::vector<Channel> channels;
    for (const std::string& name : jack_ports_of(client_.get(), device, side))
        if (jack_port_t* port = jack_port_by_name(client_.get(), name.c_str()); port != nullptr)
            channels.push_back({.own = nullptr, .device = port});
    if (std::ssize(channels) < count) throw Error(device.name + " has gone");
    channels.resize(static_cast<std::size_t>(count));

    for (std::size_t index = 0; index < channels.size(); ++index) {
        const std::string name = fmt::format("{}_{}", out ? "out" : "in", index);
        channels[index].own = jack_port_register(client_.get(), name.c_str(), JACK_DEFAULT_AUDIO_TYPE,
                                                 out ? JackPortIsOutput : JackPortIsInput, 0);
        if (channels[index].own != nullptr) continue;
        for (std::size_t added = 0; added < index; ++added) jack_port_unregister(client_.get(), channels[added].own);
        throw Error("the JACK server has no ports to spare for " + device.name);
    }
    return channels;
}

/// A server may be set to refuse these connections and leave them to a patchbay, so a refusal is no fault.
void JackCard::connect_channels() {
    const auto connect = [&](const jack_port_t* from, const jack_port_t* to) {
        jack_connect(client_.get(), jack_port_name(from), jack_port_name(to));
    };
    for (const Channel& channel : outputs_) connect(channel.own, channel.device);
    for (const Channel& channel : inputs_) connect(channel.device, channel.own);
}

void JackCard::wait_for_pipewire_cycles() const {
    constexpr unsigned settling_cycles = 4;
    // A connection takes some round trips to the server, which may outlast those cycles if they are short.
    constexpr std::chrono::milliseconds connecting_time{50};
    constexpr std::chrono::milliseconds poll_period{2};
    constexpr double longest_wait_s = 0.5;
    std::this_thread::sleep_for(connecting_time);
    const unsigned cycles_before = cycles_;
    const double deadline_s = wall_clock_s() + longest_wait_s;
    while (cycles_ - cycles_before < settling_cycles && wall_clock_s() < deadline_s)
        std::this_thread::sleep_for(poll_period);
}

/// At another rate the music would change pitch, so the card gives up and is opened again at that rate.
bool JackCard::active() const { return !outputs_gone_ && !link_.lost() && rate_hz_ == facts_.sample_rate_hz; }

SoundCard::Latency JackCard::latency() const {
    if (!active()) return {};
    return {.output_s = latency_s(outputs_, JackPlaybackLatency),
            .input_s = inputs_active() ? latency_s(inputs_, JackCaptureLatency) : 0};
}

double JackCard::latency_s(const std::vector<Channel>& channels, jack_latency_callback_mode_t mode) const {
    jack_nframes_t longest = 0;
    for (const Channel& channel : channels) {
        jack_latency_range_t frames{};
        jack_port_get_latency_range(channel.device, mode, &frames);
        longest = std::max(longest, frames.max);
    }
    return longest / facts_.sample_rate_hz;
}

/// A port that comes back has lost its connections, so it counts as gone however briefly it was away.
void JackCard::note_removed_port(jack_port_id_t id) {
    if (!has_channels_) return;
    const jack_port_t* removed = jack_port_by_id(client_.get(), id);
    const auto used_it = [&](const Channel& channel) { return channel.device == removed; };
    if (std::any_of(outputs_.begin(), outputs_.end(), used_it)) outputs_gone_ = true;
    if (std::any_of(inputs_.begin(), inputs_.end(), used_it)) inputs_gone_ = true;
}

void JackCard::process(jack_nframes_t count) noexcept {
    ++cycles_;
    if (!has_channels_) return;
    const auto samples_of = [&](const Channel& channel) {
        return static_cast<float*>(jack_port_get_buffer(channel.own, count));
    };
    if (!started_) {
        for (const Channel& channel : outputs_) std::fill_n(samples_of(channel), count, 0.0F);
        return;
    }
    const std::size_t frames = std::min<std::size_t>(count, longest_frames);
    std::array<const float*, most_input_channels> inputs{};
    std::array<float*, most_output_channels> outputs{};
    std::transform(inputs_.begin(), inputs_.end(), inputs.begin(), samples_of);
    std::transform(outputs_.begin(), outputs_.end(), outputs.begin(), samples_of);
    interleave(std::span(inputs).first(inputs_.size()), 0, frames, in_.data());
    const bool xrun = xrun_.exchange(false);
    source_->fill({.in = in_.data(),
                   .out = out_.data(),
                   .frames = frames,
                   .in_channels = inputs_.size(),
                   .out_channels = outputs_.size(),
                   .xrun = xrun});
    deinterleave(out_.data(), frames, std::span(outputs).first(outputs_.size()), 0);
}

}  // namespace groovelight
#endif
