#pragma once

#include <cstdint>
#include <optional>

namespace groovelight {

/// Returns how much more memory the system could give without swapping, or nothing where it does not say.
/// Linux hands out more memory than it has and then ends the program, so a failed allocation is no warning there.
std::optional<std::int64_t> available_memory_kilobytes();

}  // namespace groovelight
