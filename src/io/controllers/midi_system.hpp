#pragma once

#include "core/base/notices.hpp"
#include "io/controllers/midi_connection.hpp"

#include <functional>
#include <memory>
#include <string>
#include <vector>

namespace groovelight {

/// This is all that the controllers need of the computer, so that a test can pretend it. One thread at a time calls it.
class MidiSystem {
public:
    virtual ~MidiSystem() = default;

    /// Returns the name of the service that controllers use, even while its server is away.
    virtual std::string service() const = 0;
    /// Lists the services that should have an input for other programs to connect to.
    virtual std::vector<std::string> services_with_open_input() = 0;
    /// Lists the names of other programs' and devices' ports that send.
    virtual std::vector<std::string> sources() = 0;
    /// Opens the device named `source`, or if that is empty a pair of ports for others to connect to. Throws Error.
    virtual std::unique_ptr<MidiConnection> open(const std::string& service, const std::string& source,
                                                 Wakeup& wakeup) = 0;
    /// Returns how long the computer has spent suspended in all.
    virtual double suspended_s() const = 0;
};

/// Returns the real one, or null if `api` is none. `api` is one of `midi_api_names`. While `jack_audio` is true there
/// is an always-open input on JACK too, whichever service the controllers use.
std::unique_ptr<MidiSystem> open_midi_system(const std::string& api, std::function<bool()> jack_audio,
                                             const Notify& notify);

inline constexpr const char* midi_api_names = "auto alsa jack coremidi winmm none";

}  // namespace groovelight
