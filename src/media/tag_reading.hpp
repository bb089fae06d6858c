#pragma once

#include "media/file_tags.hpp"

namespace groovelight {

/// Has TagLib read each tag in the file, and returns their fields with the most trusted first. `FileTags` says which
/// tags those are. The file is opened only to be read. Throws Error if it cannot be.
std::vector<FileTags::Field> read_tag_fields(const Path& path);

}  // namespace groovelight
