#pragma once

#include <optional>

#include "io/audio/sound_card.hpp"

namespace groovelight {

/// Says which devices of one driver to open, and how.
struct CardChoice {
    AudioDevice output;
    std::optional<AudioDevice> input{};
    int channels = 2;
    int input_channels = 0;
    std::string input_trouble{};
};
/// Picks the devices that best fit a request. Throws Error if none of `devices` will do.
CardChoice choose_card(const AudioRequest& request, const std::vector<AudioDevice>& devices);

// PortAudio serves every host API but JACK. Once a JACK server has died under it, it can neither close its stream nor
// be started again, so JACK is spoken to directly. The `open` functions throw Error.
std::vector<AudioDevice> portaudio_devices();
std::unique_ptr<SoundCard> open_portaudio_card(const AudioRequest& request, AudioSource& source);
/// Lists each client that has audio ports. The list is empty if there is no server, or this build has no JACK.
std::vector<AudioDevice> jack_devices();
std::unique_ptr<SoundCard> open_jack_card(const AudioRequest& request, AudioSource& source);

}  // namespace groovelight
