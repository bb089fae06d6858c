#pragma once

#include <cstdint>
#include <cstdio>

namespace groovelight {

/// Returns the file's length without the tags that taggers append to any format: ID3v1, ID3v2, APEv2 and Lyrics3, in
/// any number and order. It leaves the file at its start.
std::int64_t length_without_trailing_tags(std::FILE* file);

}  // namespace groovelight
