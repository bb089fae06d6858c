#pragma once

#include <string>
#include <vector>

namespace groovelight {

/// Describes a sound card, or a sound server's output or input.
struct AudioDevice {
    std::string api;
    std::string name;
    /// These count real channels. What only repeats the sound that is played, such as a monitor, is not an input.
    int outputs = 0;
    int inputs = 0;
    double sample_rate_hz = 0;
    /// The system plays here unless it is told otherwise. A driver with no such device marks none.
    bool is_default = false;
    bool is_default_input = false;
    /// The driver opens it by this, which tells two of one name apart. It may change when the card is plugged in again.
    std::string id{};
    /// A card's outputs and inputs share this if they are listed apart. It is empty if the driver cannot say.
    std::string hardware{};
    /// It is part of the computer, so its third and fourth outputs are more likely speakers than headphones.
    bool is_built_in = false;
    /// It is an HDMI or S/PDIF socket, which is there even when nothing listens.
    bool is_digital = false;
    /// Another program holds it, and its channels may be unknown.
    bool is_busy = false;
    /// Its inputs are sockets, or a patchbay's ports, so opening them unasked disturbs nobody and lights no warning.
    bool has_harmless_inputs = false;
    /// For an ALSA name that only leads to a sound server's default, this is that server's API. Such a name claims any
    /// number of channels and mixes them down, so it is listed as stereo.
    std::string leads_to{};
    /// It is one of the plugins that come with ALSA, which would clutter the list. A setting may still name it.
    bool is_unlisted = false;
    /// These are the ids of the others of its name that were there beside it. Drivers leave it empty.
    std::vector<std::string> twins{};

    bool operator==(const AudioDevice&) const = default;
};

}  // namespace groovelight
