#pragma once

#include "core/base/files.hpp"

#include <cstdint>
#include <vector>

namespace groovelight {

/// Holds red, green and blue bytes, with the top row first.
struct Image {
    int width = 0;
    int height = 0;
    std::vector<std::uint8_t> rgb;
};

/// Throws Error, naming the file.
void write_png(const Path& path, const Image& image);

}  // namespace groovelight
