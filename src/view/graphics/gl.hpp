#pragma once

#include <glad/gl.h>

#include <array>
#include <map>
#include <span>
#include <string_view>

// Everything here belongs to the thread whose OpenGL context is current.
namespace groovelight::gl {

/// Finds OpenGL's functions. Throws Error if the current context is older than 3.3.
void load(GLADloadfunc find_function);

class Texture {
public:
    explicit Texture(GLint filter = GL_LINEAR);
    ~Texture() { glDeleteTextures(1, &name_); }
    Texture(const Texture&) = delete;
    Texture& operator=(const Texture&) = delete;

    struct Format {
        GLint stored;
        GLenum channels;
        GLenum type = GL_UNSIGNED_BYTE;
    };
    /// Gives the texture its size and contents. `pixels` may be null. Rows are packed with no padding.
    void allocate(Format format, int width, int height, const void* pixels = nullptr);
    void write_row(int row, int first_column, int width, const void* pixels) const;
    void bind(unsigned unit) const;
    GLuint name() const { return name_; }

private:
    GLuint name_ = 0;
    Format format_{GL_RGBA8, GL_RGBA};
};

/// Lets textures be drawn into.
class Framebuffer {
public:
    explicit Framebuffer(std::span<Texture* const> targets);
    ~Framebuffer() { glDeleteFramebuffers(1, &name_); }
    Framebuffer(const Framebuffer&) = delete;
    Framebuffer& operator=(const Framebuffer&) = delete;

    void bind() const { glBindFramebuffer(GL_FRAMEBUFFER, name_); }

private:
    GLuint name_ = 0;
};

/// Holds a pair of shaders from `shaders/`. The setters act on the program last `use`d, and take string literals.
class Program {
public:
    /// `variant` is a macro to define. Throws Error with the compiler's log.
    Program(std::string_view vertex_file, std::string_view fragment_file, std::string_view variant = "PLAIN");
    ~Program() { glDeleteProgram(name_); }
    Program(const Program&) = delete;
    Program& operator=(const Program&) = delete;

    Program& use();
    Program& set(std::string_view uniform, int value);
    Program& set(std::string_view uniform, double value);
    Program& set(std::string_view uniform, double x, double y);
    /// Sets a vec3, a vec4, or a mat3 by rows.
    Program& set(std::string_view uniform, std::span<const float> values);
    Program& set(std::string_view uniform, std::span<const int> values);
    Program& set(std::string_view uniform, const Texture& texture, unsigned unit);

private:
    GLint location(std::string_view uniform);

    GLuint name_;
    std::map<std::string_view, GLint> locations_;
};

}  // namespace groovelight::gl
