#pragma once

#include "core/base/geometry.hpp"

#include <memory>
#include <string>

struct SDL_Window;

namespace groovelight {

/// Keeps SDL's video started for as long as it lives. Only the main thread may use it.
class SdlVideo {
public:
    /// Throws Error if there is no display.
    SdlVideo();
    ~SdlVideo();
    SdlVideo(const SdlVideo&) = delete;
    SdlVideo& operator=(const SdlVideo&) = delete;
};

struct WindowRequest {
    std::string title;
    PixelSize size;
    bool hidden = false;
};

/// Opens a window with an OpenGL 3.3 context. It belongs to the main thread, except as noted.
class GlWindow {
public:
    /// Throws Error.
    explicit GlWindow(const WindowRequest& request);

    SDL_Window* handle() const { return window_.get(); }
    PixelSize size_px() const;
    /// Returns more than 1 where the system scales windows for a dense screen.
    double pixels_per_point() const;

    // These are for the thread that draws.
    void make_current() const;
    void release() const;
    void show_frame() const;

private:
    std::unique_ptr<SDL_Window, void (*)(SDL_Window*)> window_;
    std::unique_ptr<void, void (*)(void*)> context_;
};

}  // namespace groovelight
