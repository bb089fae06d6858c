#pragma once

#include <string_view>

namespace groovelight {

/// Discards the process's standard error while it lives. ALSA and JACK print about a hundred lines when they are
/// merely asked what exists. Set GROOVELIGHT_DEBUG in the environment to see them.
class QuietStderr {
public:
    QuietStderr();
    ~QuietStderr();
    QuietStderr(const QuietStderr&) = delete;
    QuietStderr& operator=(const QuietStderr&) = delete;
};

/// Prints a line on the real standard error, quieted or not.
void print_message(std::string_view text);

}  // namespace groovelight
