#pragma once

#include <optional>

#include "io/audio/sound_card.hpp"

namespace groovelight {

/// Which devices of one driver to open, and how.
struct CardChoice {
    AudioDevice output;
    std::optional<AudioDevice> input;
    int channels;
    int input_channels;
    std::string input_trouble;
};
/// Throws Error if none of `devices` will do.
CardChoice choose_card(const AudioRequest& request, const std::vector<AudioDevice>& devices);

// PortAudio serves every host API but JACK. Once a JACK server has died under it, it can neither close its stream nor
// be started again, so JACK is spoken to directly. The `open` functions throw Error.
std::vector<AudioDevice> portaudio_devices();
std::unique_ptr<SoundCard> open_portaudio_card(const AudioRequest& request, AudioSource& source);
/// Each client with audio ports. None if there is no server, or this build has no JACK.
std::vector<AudioDevice> jack_devices();
std::unique_ptr<SoundCard> open_jack_card(const AudioRequest& request, AudioSource& source);

}  // namespace groovelight
