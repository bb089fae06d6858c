#pragma once

#include <thread>

#include "io/audio/sound_card.hpp"

namespace groovelight {

/// Starts a thread that calls `source` for stereo blocks in real time, and throws the sound away.
std::jthread start_silent_clock(AudioSource& source, double sample_rate_hz, int block_frames);

}  // namespace groovelight
