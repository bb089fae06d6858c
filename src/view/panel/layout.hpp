#pragma once

#include "core/base/geometry.hpp"
#include "core/controls/controls.hpp"
#include "view/scene/view.hpp"

#include <cstddef>
#include <optional>

namespace groovelight {

/// Says where things are. The window is designed on a fixed sheet, which is scaled to fit and centred.
/// Any thread may use it. It depends on nothing else, so the one that reads the mouse and the one that draws agree.
class Layout {
public:
    static constexpr Rect sheet{0, 0, 1280, 800};
    static constexpr Rect mixer{548, 12, 184, 736};
    static constexpr Rect page{16, 12, 1248, 736};
    static constexpr Rect status_bar{16, 758, 1248, 32};
    static constexpr Rect synth_picture{40, 70, 500, 140};
    static constexpr double platter_radius = 1.055;  // It is a multiple of the record's radius.

    static Rect column(std::size_t deck) { return {deck == 0 ? 16.0 : 744.0, 12, 520, 736}; }
    static Rect seek_bar(std::size_t deck) { return {column(deck).x, 62, 520, 40}; }
    static Rect pitch_fader(std::size_t deck) { return {column(deck).right() - 44, 150, 44, 380}; }
    /// Returns the room that a drawer takes from a deck's keys, while a panel is open below the discs.
    static Rect drawer(std::size_t side) { return {column(side).x, 584, 520, 164}; }
    static Rect bank(std::size_t index) { return drawer(index / 2).column(index % 2, 2, 8); }
    /// Returns the place for a small copy of the projector's picture, on the projector page.
    static Rect preview(double aspect);

    Layout(View view, PixelSize size);

    double scale() const { return scale_; }
    Point to_pixels(Point on_sheet) const { return origin_px_ + on_sheet * scale_; }
    Rect to_pixels(const Rect& on_sheet) const;
    /// Returns the mapping from the disc, whose rim is at radius 1, or nothing if that deck's disc is not there to be
    /// touched.
    std::optional<Homography> disc_to_pixels(std::size_t deck, Panel panel) const;
    /// Returns where the projector's picture or its preview is, if either is on show.
    std::optional<Rect> projection_px(Panel panel, double projector_aspect) const;
    /// Returns the control that loads a file which is dropped on that pixel. If the pixel is not known, there is one
    /// only where the whole window has the same.
    std::optional<ControlId> drop_target(std::optional<Point> pixel, const ControlValues& controls) const;

private:
    View view_;
    PixelSize size_;
    double scale_;
    Point origin_px_;
};

}  // namespace groovelight
