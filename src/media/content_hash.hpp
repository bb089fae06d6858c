#pragma once

#include "core/base/files.hpp"

#include <stop_token>

namespace groovelight {

// Each of these returns an XXH3-128 hash as 32 hex digits. Users' marks are filed under them, so none can ever change.
// Those that read a file return nothing if they are stopped, and throw Error if it cannot be read.

std::string hash_of_bytes(std::string_view bytes);
std::string hash_of_file(const Path& path, const std::stop_token& stop = {});
/// Hashes an audio file's sample rate, its number of channels and the bytes of its coded sound, which no tag is part
/// of. The sound is not decoded, since the last bits of that differ between decoders and processors.
std::string hash_of_sound(const Path& path, const std::stop_token& stop = {});

}  // namespace groovelight
