#pragma once

#include "core/base/files.hpp"

#include <system_error>

namespace groovelight {

/// Closes a draft that has been written and flushed, and gives it its final name.
///
/// The rename comes after the disk has confirmed the draft, so that a power cut cannot leave an empty file. A disk
/// that is slow to confirm is not waited for: the draft is renamed while that goes on, and so outlives the process.
std::error_code sync_and_rename(File file, const Path& draft, const Path& path);

}  // namespace groovelight
