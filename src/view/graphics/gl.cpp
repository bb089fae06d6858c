#include "view/graphics/gl.hpp"

#include "core/base/embedded.hpp"
#include "core/base/error.hpp"

#include <fmt/format.h>

#include <vector>

namespace groovelight::gl {
namespace {

void attach(GLuint program, GLenum stage, std::string_view file, std::string_view variant) {
    const std::string source = fmt::format("{}#define {}\n#line 1\n{}", embedded_file("shaders/common.glsl"), variant,
                                           embedded_file(fmt::format("shaders/{}", file)));
    const char* text = source.c_str();
    const GLuint shader = glCreateShader(stage);
    glShaderSource(shader, 1, &text, nullptr);
    glCompileShader(shader);
    GLint compiled = 0;
    constexpr std::size_t longest_log_bytes = 2000;
    std::array<char, longest_log_bytes> log{};
    glGetShaderiv(shader, GL_COMPILE_STATUS, &compiled);
    glGetShaderInfoLog(shader, log.size(), nullptr, log.data());
    glAttachShader(program, shader);
    glDeleteShader(shader);
    if (compiled == 0) throw Error(fmt::format("shaders/{}: the graphics driver refused it: {}", file, log.data()));
}

}  // namespace

void load(GLADloadfunc find_function) {
    if (gladLoadGL(find_function) < GLAD_MAKE_VERSION(3, 3)) throw Error("the graphics driver lacks OpenGL 3.3");
}

Texture::Texture(GLint filter) {
    glGenTextures(1, &name_);
    bind(0);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, filter);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MAG_FILTER, filter);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_S, GL_CLAMP_TO_EDGE);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_T, GL_CLAMP_TO_EDGE);
}

void Texture::allocate(Format format, int width, int height, const void* pixels) {
    format_ = format;
    bind(0);
    glPixelStorei(GL_UNPACK_ALIGNMENT, 1);
    glTexImage2D(GL_TEXTURE_2D, 0, format.stored, width, height, 0, format.channels, format.type, pixels);
}

void Texture::write_row(int row, int first_column, int width, const void* pixels) const {
    bind(0);
    glTexSubImage2D(GL_TEXTURE_2D, 0, first_column, row, width, 1, format_.channels, format_.type, pixels);
}

void Texture::bind(unsigned unit) const {
    glActiveTexture(GL_TEXTURE0 + unit);
    glBindTexture(GL_TEXTURE_2D, name_);
}

Framebuffer::Framebuffer(std::span<Texture* const> targets) {
    GLint before = 0;
    glGetIntegerv(GL_FRAMEBUFFER_BINDING, &before);
    glGenFramebuffers(1, &name_);
    bind();
    std::vector<GLenum> attachments;
    for (const Texture* target : targets) {
        attachments.push_back(GL_COLOR_ATTACHMENT0 + static_cast<GLenum>(attachments.size()));
        glFramebufferTexture2D(GL_FRAMEBUFFER, attachments.back(), GL_TEXTURE_2D, target->name(), 0);
    }
    glDrawBuffers(static_cast<GLsizei>(attachments.size()), attachments.data());
    const bool complete = glCheckFramebufferStatus(GL_FRAMEBUFFER) == GL_FRAMEBUFFER_COMPLETE;
    glBindFramebuffer(GL_FRAMEBUFFER, static_cast<GLuint>(before));
    if (!complete) throw Error("the graphics driver cannot draw a picture of that size");
}

Program::Program(std::string_view vertex_file, std::string_view fragment_file, std::string_view variant)
    : name_(glCreateProgram()) {
    attach(name_, GL_VERTEX_SHADER, vertex_file, variant);
    attach(name_, GL_FRAGMENT_SHADER, fragment_file, variant);
    glLinkProgram(name_);
    GLint linked = 0;
    glGetProgramiv(name_, GL_LINK_STATUS, &linked);
    if (linked == 0) throw Error(fmt::format("shaders/{}: the graphics driver could not link it", fragment_file));
}

GLint Program::location(std::string_view uniform) {
    const auto [entry, is_new] = locations_.try_emplace(uniform);
    if (is_new) entry->second = glGetUniformLocation(name_, std::string(uniform).c_str());
    return entry->second;
}

Program& Program::use() {
    glUseProgram(name_);
    return *this;
}

Program& Program::set(std::string_view uniform, int value) {
    glUniform1i(location(uniform), value);
    return *this;
}

Program& Program::set(std::string_view uniform, double value) {
    glUniform1f(location(uniform), static_cast<float>(value));
    return *this;
}

Program& Program::set(std::string_view uniform, double x, double y) {
    glUniform2f(location(uniform), static_cast<float>(x), static_cast<float>(y));
    return *this;
}

Program& Program::set(std::string_view uniform, std::span<const float> values) {
    if (values.size() == 3) glUniform3fv(location(uniform), 1, values.data());
    else if (values.size() == 4) glUniform4fv(location(uniform), 1, values.data());
    else glUniformMatrix3fv(location(uniform), 1, GL_TRUE, values.data());
    return *this;
}

Program& Program::set(std::string_view uniform, std::span<const int> values) {
    glUniform1iv(location(uniform), static_cast<GLsizei>(values.size()), values.data());
    return *this;
}

Program& Program::set(std::string_view uniform, const Texture& texture, unsigned unit) {
    texture.bind(unit);
    return set(uniform, static_cast<int>(unit));
}

}  // namespace groovelight::gl
