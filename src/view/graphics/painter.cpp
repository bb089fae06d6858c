#include "view/graphics/painter.hpp"

#include <algorithm>

namespace groovelight {
namespace {

constexpr double soft_edge_px = 1.5;  // A shape is drawn this much larger, which leaves room to anti-alias its edge.
/// Text is set larger than it is shown, since it lands between pixels and perhaps at a slant.
constexpr double text_enlargement = 2;
constexpr double smallest_text_px = 6;
constexpr double largest_text_px = 400;

}  // namespace

Painter::Painter() { glGenVertexArrays(1, &no_vertices_); }

void Painter::begin_frame(PixelSize size, Colour background) {
    size_ = size;
    glGetIntegerv(GL_FRAMEBUFFER_BINDING, &framebuffer_);
    lettering_.end_frame();
    resume();
    glClearColor(background.red, background.green, background.blue, 1);
    glClear(GL_COLOR_BUFFER_BIT);
}

void Painter::resume() const {
    glBindFramebuffer(GL_FRAMEBUFFER, static_cast<GLuint>(framebuffer_));
    glViewport(0, 0, size_.width, size_.height);
    glBindVertexArray(no_vertices_);
    glEnable(GL_BLEND);
    glBlendFunc(GL_ONE, GL_ONE_MINUS_SRC_ALPHA);
}

void Painter::set_plane(const Homography& to_pixels, double brightness) {
    to_clip_ = Homography::onto(Rect{-1, 1, 2.0 / size_.width, -2.0 / size_.height}) * to_pixels;
    const Point origin = to_pixels({0, 0});
    // In perspective the scale varies, so it is taken from the area of a small square at the origin.
    constexpr double squares_per_unit = 100;
    const Point across = to_pixels({1 / squares_per_unit, 0}) - origin;
    const Point down = to_pixels({0, 1 / squares_per_unit}) - origin;
    pixels_per_unit_ = std::sqrt(std::abs(cross(across, down))) * squares_per_unit;
    brightness_ = brightness;
}

std::array<float, 4> Painter::premultiplied(Colour colour) const {
    const float level = colour.alpha * static_cast<float>(brightness_);
    return {colour.red * level, colour.green * level, colour.blue * level, colour.alpha};
}

void Painter::set_placing(gl::Program& program, const Homography& placing, double margin_px) const {
    const Homography whole = to_clip_ * placing;
    std::array<float, 9> rows{};
    std::transform(whole.rows.begin(), whole.rows.end(), rows.begin(),
                   [](double value) { return static_cast<float>(value); });
    program.set("to_clip", rows).set("margin", margin_px / pixels_per_unit_);
}

void Painter::run_ring(gl::Program& program, double inner, double outer, const Homography& placing) {
    constexpr int segments = 48;  // This must match ring.vert.
    set_placing(program.set("radii", inner, outer), placing, soft_edge_px);
    glDrawArrays(GL_TRIANGLE_STRIP, 0, 2 * segments + 2);
}

void Painter::run_box(gl::Program& program, Point half_size, const Homography& placing, double margin_px) {
    set_placing(program.set("half_size", half_size.x, half_size.y), placing, margin_px);
    glDrawArrays(GL_TRIANGLE_STRIP, 0, 4);
}

void Painter::box(Point centre, Point half_size, double corner, Colour colour, double angle_rad) {
    box_.use().set("corner", corner).set("colour", premultiplied(colour));
    run_box(box_, half_size, Homography::placing(centre, 1, angle_rad), soft_edge_px);
}

void Painter::spoke(double angle_rad, double from, double to, double width, Colour colour) {
    const double half_width = std::max(width, 1 / pixels_per_unit_) / 2;
    box(Point::polar((from + to) / 2, angle_rad), {(to - from) / 2, half_width}, half_width, colour, angle_rad);
}

gl::Program& Painter::use_ring(Colour colour) {
    constexpr double below_any_cosine = -2;
    return ring_.use().set("dots", 0.0).set("least_cosine", below_any_cosine).set("colour", premultiplied(colour));
}

void Painter::ring(Point centre, double inner, double outer, Colour colour) {
    run_ring(use_ring(colour), inner, outer, Homography::placing(centre));
}

void Painter::arc(double inner, double outer, double from_rad, double to_rad, Colour colour) {
    use_ring(colour).set("least_cosine", std::cos((to_rad - from_rad) / 2));
    run_ring(ring_, inner, outer, Homography::placing({}, 1, (from_rad + to_rad) / 2));
}

void Painter::dots(double inner, double outer, int count, double angle_rad, Colour colour) {
    use_ring(colour).set("dots", static_cast<double>(count));
    run_ring(ring_, inner, outer, Homography::placing({}, 1, angle_rad));
}

std::pair<const Lettering::Text*, Point> Painter::set_text(const std::string& words, double size, double widest,
                                                           int lines) {
    const double size_px =
        std::clamp(std::round(text_enlargement * size * pixels_per_unit_), smallest_text_px, largest_text_px);
    const double scale = size_px / size;
    const Lettering::Text& set = lettering_.set({.text = words,
                                                 .size_px = static_cast<int>(size_px),
                                                 .widest_px = static_cast<int>(widest * scale),
                                                 .lines = lines,
                                                 .centred = true});
    return {&set, {set.size.width / scale, set.size.height / scale}};
}

Point Painter::text_size(const std::string& words, double size, double widest, int lines) {
    return set_text(words, size, widest, lines).second;
}

void Painter::text(const std::string& words, Point centre, double size, Colour colour, double widest, int lines) {
    if (words.empty()) return;
    const auto [set, extent] = set_text(words, size, widest, lines);
    text_.use().set("mask", set->mask, 0).set("colour", premultiplied(colour));
    run_box(text_, extent * 0.5, Homography::placing(centre));
}

}  // namespace groovelight
