#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "io/audio/audio_device.hpp"

namespace groovelight {

/// Remembers the nodes and ports that a PipeWire server has announced, and reads them as sound cards.
class PipeWireGraph {
public:
    using Id = std::uint32_t;
    using Properties = std::map<std::string, std::string>;
    /// This is seen from the node, so a sink plays what comes `in`.
    enum class Flow { in, out };

    void add_node(Id id, Properties properties) { nodes_[id] = std::move(properties); }
    void add_port(Id id, Properties properties) { ports_[id] = std::move(properties); }
    void remove(Id id);
    /// Takes an entry of the session manager's "default" metadata. Its value is JSON, or empty once it is withdrawn.
    void set_default(const std::string& key, const std::string& value);

    /// Lists sinks and sources, in the order that the server ranks them.
    std::vector<AudioDevice> devices() const;
    /// Returns a node's audio ports in the order of its channels.
    std::vector<Id> ports_of(Id node, Flow flow) const;
    /// Returns the ports that take a device's output or give its input. There are none if it has gone.
    std::vector<Id> ports_of(const AudioDevice& device, Flow flow) const;

private:
    std::optional<AudioDevice> device_of(Id node) const;

    std::map<Id, Properties> nodes_;
    std::map<Id, Properties> ports_;
    Properties defaults_;
};

}  // namespace groovelight
