#pragma once

#include <limits>

#include "io/audio/alsa_hardware.hpp"

namespace groovelight {

/// Says where a name in ALSA's configuration takes the sound, or brings it from.
struct AlsaRoute {
    static constexpr int any_channels = std::numeric_limits<int>::max();

    /// This many channels reach the end without one being mixed into another.
    int channels = any_channels;
    /// These are the cards' devices at which it ends.
    std::vector<AlsaPcm> pcms{};
    /// Other programs may use those devices at the same time, as they can through dmix.
    bool is_shared = false;
    /// It accepts more channels than it has.
    bool adapts_channels = false;
    bool goes_through_server = false;
    /// If it does nothing but lead to a sound server's default device, this is that server's API.
    std::string leads_to{};
    /// It ends in a plugin that is not known here, so only opening it can tell whether it works.
    bool ends_unknown = false;
};

// These read the configuration without opening any PCM. A build without ALSA's library finds nothing.

/// Has the configuration's files read again when they are next needed. Open PCMs are not affected.
void forget_alsa_configuration();
/// Returns the names of the PCMs that the configuration defines.
std::vector<std::string> alsa_pcm_names();
/// Returns nothing if the name is wrongly defined, or needs a device or channels that are not among `pcms`.
std::optional<AlsaRoute> follow_alsa_name(const std::string& name, AlsaDirection direction,
                                          const std::vector<AlsaPcm>& pcms);

}  // namespace groovelight
