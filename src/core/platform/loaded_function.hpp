#pragma once

namespace groovelight {

/// Returns the address of a C function in one of the program's shared libraries, or null if none has it. This is for a
/// function that only some makes of a library have. On Windows it finds nothing.
void* find_loaded_function(const char* name) noexcept;

}  // namespace groovelight
