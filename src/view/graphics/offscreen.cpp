#include "view/graphics/offscreen.hpp"

#include "core/base/error.hpp"
#include "core/platform/quiet_stderr.hpp"

#ifdef GROOVELIGHT_HAS_EGL
#define EGL_NO_X11
#include <EGL/egl.h>
#include <EGL/eglext.h>
#else
#include "view/graphics/gl_window.hpp"
#endif

#include <algorithm>

namespace groovelight {

#ifdef GROOVELIGHT_HAS_EGL
struct Offscreen::Context {
    Context() {
        const QuietStderr quiet;  // Mesa reports each graphics card that it cannot open.
        display = eglGetPlatformDisplay(EGL_PLATFORM_SURFACELESS_MESA, EGL_DEFAULT_DISPLAY, nullptr);
        if (display == EGL_NO_DISPLAY) display = eglGetDisplay(EGL_DEFAULT_DISPLAY);
        constexpr std::array<EGLint, 7> wanted{
            EGL_CONTEXT_MAJOR_VERSION,           3,       EGL_CONTEXT_MINOR_VERSION, 3, EGL_CONTEXT_OPENGL_PROFILE_MASK,
            EGL_CONTEXT_OPENGL_CORE_PROFILE_BIT, EGL_NONE};
        if (eglInitialize(display, nullptr, nullptr) == EGL_TRUE && eglBindAPI(EGL_OPENGL_API) == EGL_TRUE)
            context = eglCreateContext(display, EGL_NO_CONFIG_KHR, EGL_NO_CONTEXT, wanted.data());
        if (context == EGL_NO_CONTEXT || eglMakeCurrent(display, EGL_NO_SURFACE, EGL_NO_SURFACE, context) != EGL_TRUE)
            throw Error("cannot draw: EGL offers no OpenGL 3.3 (on Debian, install libegl-mesa0 and libgl1-mesa-dri)");
        gl::load(eglGetProcAddress);
    }
    ~Context() {
        eglMakeCurrent(display, EGL_NO_SURFACE, EGL_NO_SURFACE, EGL_NO_CONTEXT);
        eglDestroyContext(display, context);
    }

    EGLDisplay display = EGL_NO_DISPLAY;
    EGLContext context = EGL_NO_CONTEXT;
};
#else
struct Offscreen::Context {
    Context() { window.make_current(); }

    SdlVideo video;
    GlWindow window{{.title = "Groovelight", .size = {16, 16}, .hidden = true}};
};
#endif

Offscreen::Offscreen(PixelSize size) : size_(size), context_(std::make_unique<Context>()) {
    target_.allocate({GL_RGBA8, GL_RGBA}, size.width, size.height);
    framebuffer_.emplace(std::array{&target_}).bind();
}

Offscreen::~Offscreen() = default;

Image Offscreen::read() const {
    const std::ptrdiff_t row_bytes = std::ptrdiff_t{3} * size_.width;
    Image image{size_.width, size_.height,
                std::vector<std::uint8_t>(static_cast<std::size_t>(row_bytes * size_.height))};
    glPixelStorei(GL_PACK_ALIGNMENT, 1);
    glReadPixels(0, 0, size_.width, size_.height, GL_RGB, GL_UNSIGNED_BYTE, image.rgb.data());
    // OpenGL gives the bottom row first.
    for (int row = 0; row < size_.height / 2; ++row) {
        const auto top = image.rgb.begin() + row * row_bytes;
        const auto bottom = image.rgb.end() - (row + 1) * row_bytes;
        std::swap_ranges(top, top + row_bytes, bottom);
    }
    return image;
}

}  // namespace groovelight
