#include "core/platform/loaded_function.hpp"

#ifndef _WIN32
#include <dlfcn.h>
#endif

namespace groovelight {

#ifdef _WIN32
void* find_loaded_function(const char* /*name*/) noexcept { return nullptr; }
#else
void* find_loaded_function(const char* name) noexcept { return dlsym(RTLD_DEFAULT, name); }
#endif

}  // namespace groovelight
