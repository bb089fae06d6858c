#pragma once

#include "core/platform/threads.hpp"
#include "io/jack/jack_link.hpp"

#include <cstdint>
#include <functional>
#include <memory>
#include <span>
#include <string>

namespace groovelight {

inline constexpr const char* midi_client_name = "groovelight-midi";

/// Takes bytes, and the wall-clock time that their driver gave them. It runs on the driver's thread, which under JACK
/// shares the audio's deadline, so it must neither wait nor allocate.
using MidiReceiver = std::function<void(std::span<const std::uint8_t> bytes, double wall_s)>;

/// Keeps a MIDI input open, and calls its receiver until it is destroyed.
class MidiInput {
public:
    virtual ~MidiInput() = default;
    /// Returns true if the service says that nothing feeds an input that was opened on a device.
    virtual bool is_cut_off() = 0;
    /// Returns the thread that calls the receiver, once it has called, and if the service leaves its priority to us.
    virtual ThreadHandle thread() const { return no_thread; }
};

/// Returns the name of our own port. With an empty `source` it is one for others to connect to.
inline const char* midi_input_name(const std::string& source) { return source.empty() ? "in" : "controller"; }

/// RtMidi drops the frame that JACK gives each message, so JACK is spoken to directly. A message is stamped with the
/// time of its frame, which lies up to a cycle ahead. `link` must outlive the input. Throws Error.
std::unique_ptr<MidiInput> open_jack_midi_input(const std::string& source, JackLink& link, MidiReceiver receiver);

}  // namespace groovelight
