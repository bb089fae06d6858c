#include "io/audio/audio_drivers.hpp"

#include "io/jack/pipewire_jack.hpp"

namespace groovelight {

DriverList system_audio_drivers() {
    DriverList drivers;
    drivers.push_back(make_jack_driver());
    drivers.push_back(make_pipewire_driver());
    // A JACK server runs only if the DJ has started one, but PipeWire's JACK is just another way to PipeWire.
    if (jack_is_pipewire()) std::swap(drivers[0], drivers[1]);
    drivers.push_back(make_pulse_driver());
    drivers.push_back(make_portaudio_driver());
    std::erase(drivers, nullptr);
    return drivers;
}

}  // namespace groovelight
