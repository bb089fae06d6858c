#pragma once

namespace groovelight {

/// Returns whether standard error goes to a terminal, where a line can be written over.
bool stderr_is_terminal();

}  // namespace groovelight
