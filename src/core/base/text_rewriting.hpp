#pragma once

#include <string>
#include <string_view>

namespace groovelight {

/// Returns what to write to a file that held `old_bytes`, for it to hold `text`, which is an edit of what `decode_text`
/// made of those. Lines that were not edited keep their very bytes, and new ones get the file's line ends. A file in
/// UTF-16 becomes UTF-8.
std::string rewritten_bytes(std::string_view old_bytes, const std::string& text);

}  // namespace groovelight
