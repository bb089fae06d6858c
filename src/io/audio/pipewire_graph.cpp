#include "io/audio/pipewire_graph.hpp"

#include <nlohmann/json.hpp>

#include "core/base/text.hpp"
#include "io/audio/digital_socket.hpp"

namespace groovelight {
namespace {

/// When there is no card, PipeWire's PulseAudio service adds this sink, which throws the sound away.
constexpr std::string_view dummy_sink_name = "auto_null";

std::string text_in(const PipeWireGraph::Properties& properties, const std::string& key) {
    const auto found = properties.find(key);
    return found != properties.end() ? found->second : "";
}

/// Returns -1 if there is no such number.
double number_in(const PipeWireGraph::Properties& properties, const std::string& key) {
    return parse_number(text_in(properties, key)).value_or(-1);
}

}  // namespace

void PipeWireGraph::remove(Id id) {
    nodes_.erase(id);
    ports_.erase(id);
}

void PipeWireGraph::set_default(const std::string& key, const std::string& value) {
    const auto json = nlohmann::json::parse(value, nullptr, false);
    const bool has_name = json.is_object() && json.contains("name") && json["name"].is_string();
    defaults_[key] = has_name ? json["name"].get<std::string>() : "";
}

std::vector<PipeWireGraph::Id> PipeWireGraph::ports_of(Id node, Flow flow) const {
    std::map<double, Id> by_channel;
    for (const auto& [id, port] : ports_) {
        const bool is_audio = text_in(port, "format.dsp").ends_with("audio");
        const bool flows = text_in(port, "port.direction") == (flow == Flow::in ? "in" : "out");
        if (number_in(port, "node.id") == node && is_audio && flows) by_channel[number_in(port, "port.id")] = id;
    }
    std::vector<Id> ports;
    ports.reserve(by_channel.size());
    for (const auto& [channel, id] : by_channel) ports.push_back(id);
    return ports;
}

std::optional<AudioDevice> PipeWireGraph::device_of(Id node) const {
    const Properties& properties = nodes_.at(node);
    const std::string kind = text_in(properties, "media.class");
    const std::string id = text_in(properties, "node.name");
    // A sink's own outputs are its monitor, which would feed our sound back to us.
    const bool plays = kind == "Audio/Sink" || kind == "Audio/Duplex";
    const bool records = kind == "Audio/Source" || kind == "Audio/Source/Virtual" || kind == "Audio/Duplex";
    const auto outputs = plays ? static_cast<int>(ports_of(node, Flow::in).size()) : 0;
    const auto inputs = records ? static_cast<int>(ports_of(node, Flow::out).size()) : 0;
    if (outputs + inputs == 0 || id == dummy_sink_name) return std::nullopt;

    const std::string description = text_in(properties, "node.description");
    // A card's node is named after its bus and its profile, as in alsa_output.pci-0000_00_1f.3.hdmi-stereo.
    return AudioDevice{
        .api = "pipewire",
        .name = printable(description.empty() ? id : description),
        .outputs = outputs,
        .inputs = inputs,
        .is_default = plays && id == text_in(defaults_, "default.audio.sink"),
        .is_default_input = records && id == text_in(defaults_, "default.audio.source"),
        .id = id,
        .hardware = text_in(properties, "device.id"),
        .is_built_in = id.find(".pci-") != std::string::npos || id.find(".platform-") != std::string::npos,
        .is_digital = names_digital_socket(id.substr(id.rfind('.') + 1))};
}

std::vector<AudioDevice> PipeWireGraph::devices() const {
    std::multimap<double, AudioDevice, std::greater<>> by_rank;
    for (const auto& [id, node] : nodes_)
        if (const auto device = device_of(id)) by_rank.emplace(number_in(node, "priority.session"), *device);
    std::vector<AudioDevice> devices;
    devices.reserve(by_rank.size());
    for (const auto& [rank, device] : by_rank) devices.push_back(device);
    return devices;
}

std::vector<PipeWireGraph::Id> PipeWireGraph::ports_of(const AudioDevice& device, Flow flow) const {
    for (const auto& [id, node] : nodes_) {
        const std::optional<AudioDevice> found = device_of(id);
        if (found && found->id == device.id && (flow == Flow::in ? found->outputs : found->inputs) > 0)
            return ports_of(id, flow);
    }
    return {};
}

}  // namespace groovelight
