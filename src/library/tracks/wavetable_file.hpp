#pragma once

#include "core/base/files.hpp"
#include "synth/wavetable.hpp"

#include <memory>

namespace groovelight {

/// Takes a WAV of whole frames as it is, and resynthesises any other sound from its start.
/// Throws Error, naming the file.
std::shared_ptr<const Wavetable> load_wavetable(const Path& path);
/// Writes a WAV that `load_wavetable` reads back. Throws Error, naming the file.
void write_wavetable(const Path& path, const Wavetable& table);

}  // namespace groovelight
