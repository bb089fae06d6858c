#pragma once

#include "core/controls/control_names.hpp"
#include "io/audio/audio_status.hpp"

namespace groovelight {

// `sound.headphones` has `auto` before these.
inline constexpr int no_headphones_choice = 1;
inline constexpr int first_headphones_pair_choice = 2;

/// Returns the hertz or the frames of one choice of `sound.rate` or `sound.block`.
int figure_of(Control control, int choice);
/// Returns where one of the `sound.` controls stands, which only the sound's status knows. A rate or a block that is
/// no choice gives the choice below it, or -1.
double sound_value(Control control, const AudioStatus& status);

}  // namespace groovelight
