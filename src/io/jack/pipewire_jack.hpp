#pragma once

#include "core/platform/environment.hpp"

#include <memory>
#include <string>

namespace groovelight {

/// Returns true if the JACK library is PipeWire's, as it is under `pw-jack`. It touches no server.
bool jack_is_pipewire();

/// Returns true if the DJ's environment gives PipeWire's clients a block, as `pw-jack -p` does.
bool environment_sets_pipewire_block();

// JACK's interface has no call for either of these, so they go through the environment. Each holds for the clients that
// are opened while its result lives, and must be used during a turn of `JackLink`.

/// Gives clients node properties, written as "key=value key=value". Any that the DJ's environment gives still win.
std::unique_ptr<TemporaryVariable> give_pipewire_properties(const std::string& properties);
/// Makes the library say that there is no server.
std::unique_ptr<TemporaryVariable> hide_pipewire_server();

}  // namespace groovelight
