#pragma once

#include "view/window/display_system.hpp"

#include <memory>

namespace groovelight {

/// SDL 2 on X11 never updates a display that it knows, and sizes a full-screen window by what it knew. This system
/// asks the X server instead. It is null unless SDL is using an X server that has RandR 1.3, and the build has XRandR.
std::unique_ptr<DisplaySystem> open_xrandr_displays();

}  // namespace groovelight
