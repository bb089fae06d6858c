#pragma once

#include "core/state/action.hpp"
#include "io/audio/audio_output.hpp"

namespace groovelight {

/// Returns what to ask of the sound card after one of the `sound.` controls. It asks for inputs if a deck uses them.
/// Throws Error if the action names a card that is not in the list.
AudioRequest choose_sound(const Action& action, const AudioStatus& status, const ControlValues& controls);

}  // namespace groovelight
