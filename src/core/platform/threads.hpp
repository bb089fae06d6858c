#pragma once

namespace groovelight {

/// Gives the calling thread the name that debuggers and `top -H` show. Linux keeps its first 15 characters.
/// It makes a system call, so it is not for the audio callback.
void name_this_thread(const char* name) noexcept;

}  // namespace groovelight
