#include "view/graphics/gl_window.hpp"

#include "core/base/error.hpp"
#include "view/graphics/gl.hpp"
#include "view/graphics/icon.hpp"

#include <SDL.h>
#include <fmt/format.h>

#include <algorithm>

namespace groovelight {
namespace {

[[noreturn]] void fail_in_sdl(const char* what) { throw Error(fmt::format("{}: {}", what, SDL_GetError())); }

}  // namespace

SdlVideo::SdlVideo() {
    SDL_SetHint(SDL_HINT_VIDEO_MINIMIZE_ON_FOCUS_LOSS, "0");
    SDL_SetHint(SDL_HINT_MOUSE_FOCUS_CLICKTHROUGH, "1");
    SDL_SetHint(SDL_HINT_QUIT_ON_LAST_WINDOW_CLOSE, "0");
    SDL_SetHint(SDL_HINT_WINDOWS_DPI_SCALING, "1");
    // An input method draws its own list of candidates, and may compose more than SDL's plain event holds.
    SDL_SetHint(SDL_HINT_IME_SHOW_UI, "1");
    SDL_SetHint(SDL_HINT_IME_SUPPORT_EXTENDED_TEXT, "1");
    // On macOS a drawing thread would otherwise wait for the main thread, which may be waiting for it to end.
    SDL_SetHint(SDL_HINT_MAC_OPENGL_ASYNC_DISPATCH, "1");
    if (SDL_Init(SDL_INIT_VIDEO) != 0) fail_in_sdl("no display for the window (`groovelight render` needs none)");
    // With no display SDL may fall back on a driver that shows nothing.
    const std::string driver = SDL_GetCurrentVideoDriver();
    if ((driver == "offscreen" || driver == "dummy") && SDL_GetHint(SDL_HINT_VIDEODRIVER) == nullptr) {
        SDL_Quit();
        throw Error("no display for the window (`groovelight render` needs none)");
    }
    SDL_DisableScreenSaver();
    SDL_StopTextInput();  // Otherwise an input method would take the keys.
}

SdlVideo::~SdlVideo() { SDL_Quit(); }

GlWindow::GlWindow(const WindowRequest& request)
    : window_(nullptr, SDL_DestroyWindow), context_(nullptr, SDL_GL_DeleteContext) {
    SDL_GL_SetAttribute(SDL_GL_CONTEXT_MAJOR_VERSION, 3);
    SDL_GL_SetAttribute(SDL_GL_CONTEXT_MINOR_VERSION, 3);
    SDL_GL_SetAttribute(SDL_GL_CONTEXT_PROFILE_MASK, SDL_GL_CONTEXT_PROFILE_CORE);
    SDL_GL_SetAttribute(SDL_GL_DEPTH_SIZE, 0);
    for (const SDL_GLattr channel : {SDL_GL_RED_SIZE, SDL_GL_GREEN_SIZE, SDL_GL_BLUE_SIZE})
        SDL_GL_SetAttribute(channel, 8);
    Uint32 flags = SDL_WINDOW_OPENGL | SDL_WINDOW_ALLOW_HIGHDPI | SDL_WINDOW_RESIZABLE;
    if (request.hidden) flags |= SDL_WINDOW_HIDDEN;
    constexpr auto place = static_cast<int>(SDL_WINDOWPOS_CENTERED);
    window_.reset(
        SDL_CreateWindow(request.title.c_str(), place, place, request.size.width, request.size.height, flags));
    if (!window_) fail_in_sdl("the window did not open");
    set_icon(window_.get());
    context_.reset(SDL_GL_CreateContext(window_.get()));
    if (!context_) fail_in_sdl("the graphics driver lacks OpenGL 3.3");
    // The functions are found only once, since another window's thread may be calling them by now.
    if (glCreateProgram == nullptr)
        gl::load([](const char* name) { return reinterpret_cast<GLADapiproc>(SDL_GL_GetProcAddress(name)); });
    SDL_GL_SetSwapInterval(1);
    release();
}

PixelSize GlWindow::size_px() const {
    PixelSize size;
    SDL_GL_GetDrawableSize(window_.get(), &size.width, &size.height);
    return {std::max(size.width, 1), std::max(size.height, 1)};
}

double GlWindow::pixels_per_point() const {
    int width = 0;
    SDL_GetWindowSize(window_.get(), &width, nullptr);
    return static_cast<double>(size_px().width) / std::max(width, 1);
}

void GlWindow::make_current() const {
    if (SDL_GL_MakeCurrent(window_.get(), context_.get()) != 0) fail_in_sdl("cannot draw in the window");
}

void GlWindow::release() const { SDL_GL_MakeCurrent(window_.get(), nullptr); }
void GlWindow::show_frame() const { SDL_GL_SwapWindow(window_.get()); }

}  // namespace groovelight
