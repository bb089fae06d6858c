#include "io/audio/audio_drivers.hpp"

namespace groovelight {

DriverList system_audio_drivers() {
    DriverList drivers;
    drivers.push_back(make_jack_driver());
    drivers.push_back(make_pipewire_driver());
    drivers.push_back(make_portaudio_driver());
    std::erase(drivers, nullptr);
    return drivers;
}

}  // namespace groovelight
