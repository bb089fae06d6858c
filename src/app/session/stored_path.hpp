#pragma once

#include "core/base/text.hpp"
#include "core/base/toml_file.hpp"
#include "library/import/file_finder.hpp"

#include <string>

namespace groovelight {

/// Returns a track's path as a TOML string that `resolve_path` reads back. A name that is not plain UTF-8 is written as
/// an address, whose escapes keep every byte.
inline std::string toml_of_track(const Path& path) {
    const std::string text = utf8_of(path);
    if (printable(text) == text) return toml_string(text);
    return toml_string("file://" + escaped(text, [](unsigned char byte) { return byte <= ' ' || byte > '~'; }));
}

}  // namespace groovelight
