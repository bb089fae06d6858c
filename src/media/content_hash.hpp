#pragma once

#include "core/base/files.hpp"

#include <stop_token>

namespace groovelight {

/// XXH3-128 as 32 hex digits. Users' cues are filed under it, so it can never change.
std::string hash_of_bytes(std::string_view bytes);
/// Empty if stopped. Throws Error if the file cannot be read.
std::string hash_of_file(const Path& path, const std::stop_token& stop = {});

}  // namespace groovelight
