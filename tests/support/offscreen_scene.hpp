#pragma once

#include "support/sounds.hpp"
#include "view/graphics/offscreen.hpp"
#include "view/window/picture.hpp"

namespace groovelight::testing {

struct Pixel {
    int red;
    int green;
    int blue;

    bool is_red() const { return red > 140 && std::max(green, blue) < 0.4 * red; }
    bool is_lit() const { return red + green + blue > 0; }
};

/// Draws scenes that a test makes up, and measures the pixels.
class OffscreenScene {
public:
    OffscreenScene(View view, PixelSize size) : surface_(size), picture_(view, true) {}

    /// A track with no onsets unless they are given.
    void put_on(std::size_t deck, const Sound& sound, const std::vector<double>& onsets_s = {},
                const std::string& title = "Test");
    void set(const char* control, double value) { scene.snapshot.controls[parse_control(control)] = value; }
    void draw(const PointerState& pointer = {});

    /// Draws, and returns the pixels of the first widget that has this label, or else this control's name. Throws Error
    /// if there is none.
    Rect find(const std::string& label_or_control);
    /// Presses the left button at the first pixel, moves through the others, and lets go.
    void drag(const std::vector<Point>& path_px);

    /// Places run from 0 to 1 across and down the picture.
    Pixel at(Point place) const;
    std::vector<Point> where(const std::function<bool(Pixel)>& condition) const;
    const Image& image() const { return image_; }
    Picture& picture() { return picture_; }

    Scene scene;
    std::vector<Action> sent;

private:
    Offscreen surface_;
    Picture picture_;
    Image image_;
};

/// Of points in the square around a disc: their mean angle, clockwise from three o'clock, and their mean radius.
double mean_degrees(const std::vector<Point>& points);
double mean_radius(const std::vector<Point>& points);

}  // namespace groovelight::testing
