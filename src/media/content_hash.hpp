#pragma once

#include "core/base/files.hpp"

#include <stop_token>

namespace groovelight {

/// Returns the XXH3-128 hash as 32 hex digits. Users' cues are filed under it, so it can never change.
std::string hash_of_bytes(std::string_view bytes);
/// Hashes a file in the same way, or returns nothing if it is stopped. Throws Error if the file cannot be read.
std::string hash_of_file(const Path& path, const std::stop_token& stop = {});

}  // namespace groovelight
