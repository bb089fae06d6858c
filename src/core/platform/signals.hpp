#pragma once

namespace groovelight {

/// Makes a write to a closed pipe or socket fail, where it would otherwise end the program. It holds for the whole
/// process. Without it, a JACK server that dies takes its clients with it.
void ignore_broken_pipes();

}  // namespace groovelight
