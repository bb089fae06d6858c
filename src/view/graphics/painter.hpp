#pragma once

#include "view/graphics/lettering.hpp"
#include "view/graphics/palette.hpp"

namespace groovelight {

/// Draws anti-aliased shapes and text on a plane that may be seen in perspective.
class Painter {
public:
    Painter();
    ~Painter() { glDeleteVertexArrays(1, &no_vertices_); }

    /// Draws into the framebuffer that is bound now.
    void begin_frame(PixelSize size, Colour background);
    /// Takes up that framebuffer again, after drawing into another.
    void resume() const;
    /// What follows is on this plane, and dimmed to `brightness`.
    void set_plane(const Homography& to_pixels, double brightness = 1);
    /// Returns the plane's scale near its origin.
    double pixels_per_unit() const { return pixels_per_unit_; }
    double brightness() const { return brightness_; }

    void box(Point centre, Point half_size, double corner, Colour colour, double angle_rad = 0);
    void spot(Point centre, double radius, Colour colour) { box(centre, {radius, radius}, radius, colour); }
    /// Draws a line along a radius of the plane.
    void spoke(double angle_rad, double from, double to, double width, Colour colour);
    void ring(Point centre, double inner, double outer, Colour colour);
    /// Draws the part of a ring round the origin that lies between two angles, which may be in either order.
    void arc(double inner, double outer, double from_rad, double to_rad, Colour colour);
    void dots(double inner, double outer, int count, double angle_rad, Colour colour);
    /// Draws centred text. With `widest`, it wraps onto at most `lines`.
    void text(const std::string& words, Point centre, double size, Colour colour, double widest = 0, int lines = 1);
    Point text_size(const std::string& words, double size, double widest, int lines);

    // Each of these runs a program that is in use and has the vertex shader of that name.
    void run_ring(gl::Program& program, double inner, double outer, const Homography& placing = {});
    void run_box(gl::Program& program, Point half_size, const Homography& placing, double margin_px = 0);

    Lettering& lettering() { return lettering_; }

private:
    std::pair<const Lettering::Text*, Point> set_text(const std::string& words, double size, double widest, int lines);
    std::array<float, 4> premultiplied(Colour colour) const;
    /// Puts the ring's program to use for a plain, whole ring.
    gl::Program& use_ring(Colour colour);
    void set_placing(gl::Program& program, const Homography& placing, double margin_px) const;

    gl::Program box_{"box.vert", "box.frag"};
    gl::Program text_{"box.vert", "text.frag"};
    gl::Program ring_{"ring.vert", "ring.frag"};
    Lettering lettering_;
    GLuint no_vertices_ = 0;
    GLint framebuffer_ = 0;
    PixelSize size_;
    Homography to_clip_;
    double pixels_per_unit_ = 1;
    double brightness_ = 1;
};

}  // namespace groovelight
