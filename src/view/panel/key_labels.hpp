#pragma once

#include "io/keyboard/key_map.hpp"

namespace groovelight {

/// Asks SDL what the DJ's keyboard has printed on the keys that write a character. Only the main thread may call it.
KeyMap::Labels read_key_labels();

}  // namespace groovelight
