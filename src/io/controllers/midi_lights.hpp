#pragma once

#include "core/state/snapshot.hpp"
#include "io/controllers/midi_mapping.hpp"

#include <cstdint>
#include <optional>
#include <vector>

namespace groovelight {

/// Makes everything that is sent to one controller: its greeting, keep-alive, lights and farewell.
/// Only one thread at a time may call it.
class MidiLights {
public:
    /// `mapping` must outlive this.
    explicit MidiLights(const MidiMapping& mapping) : mapping_(&mapping), shown_(mapping.lights.size()) {}

    /// Returns the messages that are due now. A light is sent only when it changes.
    std::vector<MidiBytes> update(const Snapshot& snapshot, double time_s);
    /// Returns the messages that put out the lights and leave the controller.
    std::vector<MidiBytes> farewell() const;

private:
    std::uint8_t brightness(const MidiLight& light, const Snapshot& snapshot) const;

    const MidiMapping* mapping_;
    std::vector<std::optional<std::uint8_t>> shown_;  // Each light was last sent this value, if it has been sent one.
    double keep_alive_due_s_ = off;
};

}  // namespace groovelight
