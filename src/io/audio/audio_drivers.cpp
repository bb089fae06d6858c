#include "io/audio/audio_drivers.hpp"

#include "core/platform/quiet_stderr.hpp"

namespace groovelight {

DriverList system_audio_drivers() {
    DriverList drivers;
    drivers.push_back(make_jack_driver());
    drivers.push_back(make_pulse_driver());
    drivers.push_back(make_portaudio_driver());
    std::erase(drivers, nullptr);
    return drivers;
}

std::vector<AudioDevice> list_audio_devices() {
    const QuietStderr quiet;
    std::vector<AudioDevice> devices;
    for (const auto& driver : system_audio_drivers())
        for (const AudioDevice& device : driver->devices(AudioDriver::Search::thorough)) devices.push_back(device);
    return devices;
}

}  // namespace groovelight
