#pragma once

#include <portaudio.h>
#include <string_view>
#include <vector>

#include "io/audio/audio_device.hpp"
#include "io/jack/jack_link.hpp"

namespace groovelight {

/// Keeps PortAudio started. It looks for devices only when it starts, so it is started afresh for each use.
class PortAudio {
public:
    /// Throws Error.
    PortAudio();
    ~PortAudio();
    PortAudio(const PortAudio&) = delete;
    PortAudio& operator=(const PortAudio&) = delete;

    static bool serves(std::string_view api);
    std::vector<AudioDevice> devices() const;
    /// Returns paNoDevice if PortAudio did not find the device with that many outputs and inputs.
    PaDeviceIndex index_of(const AudioDevice& device, int outputs, int inputs) const;

private:
    JackLink jack_;
};

}  // namespace groovelight
