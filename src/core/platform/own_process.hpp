#pragma once

#include <filesystem>

namespace groovelight {

/// Returns a path by which this program can be started again.
std::filesystem::path own_program_path();

// A process that has been started to do risky work calls these. They do nothing on Windows.

/// Closes every file but the three standard ones, so that it holds none of its parent's devices, ports or locks.
void close_inherited_files() noexcept;
/// Has the system end the process once it has used this much more processor time. A crash leaves no core file.
void limit_processor_time(int further_s) noexcept;

}  // namespace groovelight
