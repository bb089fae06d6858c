#include "core/platform/terminal.hpp"

#include <unistd.h>

namespace groovelight {

bool stderr_is_terminal() { return isatty(STDERR_FILENO) != 0; }

}  // namespace groovelight
