#pragma once

#include <span>
#include <string_view>

namespace groovelight {

/// Holds a file that is compiled into the program, which therefore runs from any folder with nothing beside it.
struct EmbeddedFile {
    std::string_view name;  // This is its path in the source tree, such as "shaders/disc.frag".
    std::string_view bytes;
};

std::span<const EmbeddedFile> embedded_files();

/// Returns the file's bytes, or nothing if there is no such file.
inline std::string_view embedded_file(std::string_view name) {
    for (const EmbeddedFile& file : embedded_files())
        if (file.name == name) return file.bytes;
    return {};
}

}  // namespace groovelight
