#pragma once

#ifdef GROOVELIGHT_HAS_JACK
#include "io/audio/audio_device.hpp"

#include <jack/types.h>

#include <string>
#include <vector>

namespace groovelight {

/// A device's outputs are the ports that take sound from us, and its inputs are those that give us sound.
enum class JackSide { outputs, inputs };

// Neither of these makes a request of the server.

/// Lists the server's other clients as devices.
std::vector<AudioDevice> jack_devices(jack_client_t* client);
/// Returns the full names of a device's ports, in its own order.
std::vector<std::string> jack_ports_of(jack_client_t* client, const AudioDevice& device, JackSide side);

}  // namespace groovelight
#endif
