#pragma once

#include <memory>

#include "io/audio/sound_card.hpp"

namespace groovelight {

/// Opens a card on a connection of its own, whose thread is the audio thread. Throws Error. Only a build with
/// PulseAudio's library has it.
std::unique_ptr<SoundCard> open_pulse_card(const CardPlan& plan, AudioSource& source);

}  // namespace groovelight
