#pragma once

struct SDL_Window;

namespace groovelight {

/// Gives the window the program's icon. It follows assets/groovelight.svg, which the desktop uses for an installed
/// program, but needs no file. Only the main thread may call it.
void set_icon(SDL_Window* window);

}  // namespace groovelight
