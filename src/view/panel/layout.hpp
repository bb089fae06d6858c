#pragma once

#include "core/base/geometry.hpp"
#include "core/controls/controls.hpp"
#include "view/panel/deck_layout.hpp"
#include "view/scene/view.hpp"

#include <array>
#include <cstddef>
#include <optional>

namespace groovelight {

/// Says where things are, for one size of window and one panel. Places are on a sheet that has the window's shape, so
/// that they fill it. A unit of the sheet is a pixel in a middling window, and is scaled in others.
/// Any thread may use it. It depends on nothing else, so the one that reads the mouse and the one that draws agree.
class Layout {
public:
    /// Every page fits this. A smaller window shows it scaled down.
    static constexpr Rect smallest_sheet{0, 0, 1160, 680};
    /// Nothing is cramped on this. A larger window shows it scaled up.
    static constexpr Rect roomy_sheet{0, 0, 1280, 800};

    Layout(View view, PixelSize size, Panel panel = Panel::decks);

    const Rect& sheet() const { return sheet_; }
    /// Returns all that is above the status bar.
    const Rect& page() const { return page_; }
    const Rect& status_bar() const { return status_bar_; }
    /// Returns a length that is `tight` on the smallest sheet, and grows with the sheet's height up to `roomy`.
    double between(double tight, double roomy) const;

    // These hold while the panel shows the decks.
    const DeckLayout& deck(std::size_t deck) const { return decks_.at(deck); }
    const Rect& mixer() const { return mixer_; }
    const Rect& crate() const { return crate_; }
    const Rect& waves() const { return waves_; }
    /// Returns the half of a drawer that is below that deck.
    const Rect& drawer(std::size_t side) const { return drawers_.at(side); }
    Rect bank(std::size_t index) const;
    /// Returns the foot of one half of the battle drawer, which has the scratch bank's pads and two keys beside them.
    Rect scratch_bank(std::size_t side) const;
    /// The two keys have the places after the last sample's.
    Rect sample_pad(std::size_t side, std::size_t slot) const;
    std::optional<std::size_t> deck_at(Point on_sheet) const;

    // These are for the pages that take the whole window.
    Rect page_title() const;
    Rect page_body() const;
    Rect synth_picture() const;
    /// Returns the part of the projector page that holds the preview, with the records' settings below it.
    Rect projector_side() const;
    /// Returns the place for a small copy of the projector's picture.
    Rect preview(double aspect) const;

    PixelSize size_px() const { return size_; }
    double scale() const { return scale_; }
    Point to_pixels(Point on_sheet) const { return on_sheet * scale_; }
    Rect to_pixels(const Rect& on_sheet) const;
    Point to_sheet(Point pixel) const { return pixel * (1 / scale_); }
    /// Returns the mapping from the disc, whose rim is at radius 1, or nothing if that deck's disc is not there to be
    /// touched.
    std::optional<Homography> disc_to_pixels(std::size_t deck) const;
    /// Returns where the projector's picture or its preview is, if either is on show.
    std::optional<Rect> projection_px(double projector_aspect) const;
    /// Returns the control that loads a file which is dropped on that pixel. If the pixel is not known, there is one
    /// only where the whole window has the same.
    std::optional<ControlId> drop_target(std::optional<Point> pixel, const ControlValues& controls) const;

private:
    /// Cuts the crate's room off `room`.
    void place_crate(Rect& room);
    void place_decks(Rect room);
    /// Returns the slot of the scratch bank that has a pad there.
    std::optional<std::size_t> sample_at(Point on_sheet, const ControlValues& controls) const;

    View view_;
    PixelSize size_;
    Panel panel_;
    double scale_;
    Rect sheet_;
    Rect page_;
    Rect status_bar_;
    Rect mixer_;
    Rect crate_;
    Rect waves_;
    std::array<Rect, deck_count> drawers_;
    std::array<DeckLayout, deck_count> decks_;
};

}  // namespace groovelight
