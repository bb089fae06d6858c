#include "core/platform/signals.hpp"

#include <csignal>

namespace groovelight {

void ignore_broken_pipes() {
#ifdef SIGPIPE
    static_cast<void>(std::signal(SIGPIPE, SIG_IGN));
#endif
}

}  // namespace groovelight
