#pragma once

#include "dsp/needle.hpp"
#include "support/gestures.hpp"
#include "support/sounds.hpp"

namespace groovelight::testing {

/// What a needle plays along `path`, starting `start_s` into the track.
Sound needle_sound(const Track& track, const HandPath& path, double start_s, double seconds, double rate_hz = 48'000,
                   const Kernels& kernels = best_kernels(), std::size_t block_frames = Needle::max_block_frames);

}  // namespace groovelight::testing
