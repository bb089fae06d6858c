#pragma once

#include <memory>
#include <string_view>
#include <vector>

#include "io/audio/sound_card.hpp"

namespace groovelight {

/// This is one way to the system's sound. One thread makes, calls and destroys all drivers and their cards, and a
/// driver outlives its cards. Making one touches no server and no card.
class AudioDriver {
public:
    enum class Search {
        /// This is made every second, while any driver's card plays. It must not be heard, and opens no input. A driver
        /// that cannot look in that way returns what its last thorough search found.
        quick,
        /// This is made before a card of this driver is opened, and when the DJ asks.
        thorough
    };

    virtual ~AudioDriver() = default;

    /// Returns true if devices of that API can be among this driver's.
    virtual bool serves(std::string_view api) const = 0;
    /// Returns nothing if there is no server. Throws Error if there is one that does not answer.
    virtual std::vector<AudioDevice> devices(Search search) = 0;
    /// Opens devices that the last search found. Throws Error with the cause.
    virtual std::unique_ptr<SoundCard> open(const CardPlan& plan, AudioSource& source) = 0;
};

// Each of these returns null if this build does not have the driver.

std::unique_ptr<AudioDriver> make_jack_driver();
std::unique_ptr<AudioDriver> make_pipewire_driver();
std::unique_ptr<AudioDriver> make_pulse_driver();
/// PortAudio serves ALSA and the other systems. Once a JACK server has died under it, it can neither close its stream
/// nor be started again, so JACK has a driver of its own.
std::unique_ptr<AudioDriver> make_portaudio_driver();

}  // namespace groovelight
