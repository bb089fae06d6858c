#pragma once

#include "core/base/geometry.hpp"
#include "media/image.hpp"
#include "view/graphics/gl.hpp"

#include <memory>
#include <optional>

namespace groovelight {

/// Keeps an OpenGL context and a framebuffer current on this thread while it lives. With EGL it needs no display.
class Offscreen {
public:
    /// Throws Error.
    explicit Offscreen(PixelSize size);
    ~Offscreen();

    PixelSize size() const { return size_; }
    Image read() const;

private:
    struct Context;
    PixelSize size_;
    std::unique_ptr<Context> context_;
    gl::Texture target_;
    std::optional<gl::Framebuffer> framebuffer_;
};

}  // namespace groovelight
