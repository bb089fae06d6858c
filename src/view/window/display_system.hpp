#pragma once

#include "view/scene/displays.hpp"

#include <memory>

struct SDL_Window;

namespace groovelight {

/// Knows the displays as they are now, and puts windows on them. It needs a `SdlVideo`, and only the main thread may
/// call it. No thread may be drawing in a window that is given to `fill` or `show_at`.
class DisplaySystem {
public:
    DisplaySystem() = default;
    virtual ~DisplaySystem() = default;
    DisplaySystem(const DisplaySystem&) = delete;
    DisplaySystem& operator=(const DisplaySystem&) = delete;

    /// It is cheap enough to call for every frame.
    virtual Displays list() = 0;
    /// Returns the window's place on the desktop, or its display's where the system tells no more than that.
    virtual Rect bounds_of(SDL_Window* window) const = 0;
    /// Returns where the pointer is, in points from the window's corner, even during a drag from another program.
    virtual Point pointer_in(SDL_Window* window) const = 0;
    /// Shows the window over the whole of a display.
    virtual void fill(SDL_Window* window, const Rect& display) = 0;
    /// Shows the window as an ordinary one, at that place if the system allows.
    virtual void show_at(SDL_Window* window, const Rect& bounds) = 0;
    /// Moves a window whose display has moved, unless the system is one that does so by itself.
    virtual void keep_on_display(SDL_Window* window, const Rect& bounds) = 0;
};

/// Returns XRandR's system on X11, where the build has it, and otherwise SDL's.
std::unique_ptr<DisplaySystem> open_display_system();

}  // namespace groovelight
