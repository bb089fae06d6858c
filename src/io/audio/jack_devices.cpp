#include "io/audio/jack_devices.hpp"

#include "core/base/text.hpp"
#include "io/jack/pipewire_jack.hpp"

#ifdef GROOVELIGHT_HAS_JACK
#include <jack/jack.h>

#include <algorithm>
#include <memory>

namespace groovelight {
namespace {

std::string owner_of(const std::string& port) { return printable(port.substr(0, port.find(':'))); }

/// A monitor repeats what a device plays. JACK and PipeWire both name it so, and neither gives it a flag of its own.
bool is_monitor_port(const std::string& port) { return port.find(":monitor_") != std::string::npos; }

std::vector<std::string> audio_ports(jack_client_t* client, JackSide side, unsigned long other_flags = 0) {
    const unsigned long flags = other_flags | (side == JackSide::outputs ? JackPortIsInput : JackPortIsOutput);
    const std::unique_ptr<const char*, decltype(&jack_free)> names(
        jack_get_ports(client, nullptr, JACK_DEFAULT_AUDIO_TYPE, flags), jack_free);
    std::vector<std::string> ports;
    for (const char** name = names.get(); name != nullptr && *name != nullptr; ++name) ports.emplace_back(*name);
    if (side == JackSide::inputs) std::erase_if(ports, is_monitor_port);
    return ports;
}

/// PipeWire lets the desktop's defaults be found under the names that JACK gives its card. Without those, the default
/// is whatever owns the first physical port.
std::string default_owner(jack_client_t* client, JackSide side) {
    const char* first_port = side == JackSide::outputs ? "system:playback_1" : "system:capture_1";
    if (const jack_port_t* port = jack_port_by_name(client, first_port)) return owner_of(jack_port_name(port));
    const std::vector<std::string> physical = audio_ports(client, side, JackPortIsPhysical);
    return physical.empty() ? "" : owner_of(physical.front());
}

}  // namespace

std::vector<AudioDevice> jack_devices(jack_client_t* client) {
    const std::string default_output = default_owner(client, JackSide::outputs);
    const std::string default_input = default_owner(client, JackSide::inputs);
    std::vector<AudioDevice> devices;
    for (const JackSide side : {JackSide::outputs, JackSide::inputs})
        for (const std::string& port : audio_ports(client, side)) {
            const std::string name = owner_of(port);
            if (name.starts_with("groovelight")) continue;
            auto device = std::find_if(devices.begin(), devices.end(),
                                       [&](const AudioDevice& each) { return each.name == name; });
            // PipeWire's inputs include the desktop's microphones.
            if (device == devices.end())
                device = devices.insert(device, {.api = "jack",
                                                 .name = name,
                                                 .sample_rate_hz = static_cast<double>(jack_get_sample_rate(client)),
                                                 .is_default = name == default_output,
                                                 .is_default_input = name == default_input,
                                                 .id = name,
                                                 .has_harmless_inputs = !jack_is_pipewire()});
            if (side == JackSide::outputs) ++device->outputs;
            else ++device->inputs;
        }
    return devices;
}

std::vector<std::string> jack_ports_of(jack_client_t* client, const AudioDevice& device, JackSide side) {
    std::vector<std::string> ports = audio_ports(client, side);
    std::erase_if(ports, [&](const std::string& port) { return owner_of(port) != device.id; });
    return ports;
}

}  // namespace groovelight
#endif
