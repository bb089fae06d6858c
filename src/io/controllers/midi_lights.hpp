#pragma once

#include "core/state/snapshot.hpp"
#include "io/controllers/midi_mapping.hpp"

namespace groovelight {

/// Everything that is sent to one controller: its greeting, keep-alive, lights and farewell.
class MidiLights {
public:
    /// `mapping` must outlive this.
    explicit MidiLights(const MidiMapping& mapping) : mapping_(&mapping), shown_(mapping.lights.size(), -1) {}

    /// What is due now. A light is sent only when it changes.
    std::vector<MidiBytes> update(const Snapshot& snapshot, double time_s);
    std::vector<MidiBytes> farewell() const;

private:
    std::uint8_t brightness(const MidiLight& light, const Snapshot& snapshot) const;

    const MidiMapping* mapping_;
    std::vector<int> shown_;
    double keep_alive_due_s_ = off;
};

}  // namespace groovelight
