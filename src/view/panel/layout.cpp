#include "view/panel/layout.hpp"

#include <algorithm>

namespace groovelight {

Layout::Layout(View view, PixelSize size)
    : view_(view),
      size_(size),
      scale_(std::min(size.width / sheet.width, size.height / sheet.height)),
      origin_px_(size.rect().centre() - sheet.centre() * scale_) {}

Rect Layout::preview(double aspect) {
    constexpr Rect room{420, 70, 820, 430};
    const double height = std::min(room.height, room.width / aspect);
    return {room.centre().x - height * aspect / 2, room.centre().y - height / 2, height * aspect, height};
}

Rect Layout::to_pixels(const Rect& on_sheet) const {
    const Point corner = to_pixels(Point{on_sheet.x, on_sheet.y});
    return {corner.x, corner.y, on_sheet.width * scale_, on_sheet.height * scale_};
}

std::optional<Homography> Layout::disc_to_pixels(std::size_t deck, Panel panel) const {
    if (view_ == (deck == 0 ? View::a : View::b))
        return Homography::placing(size_.rect().centre(), std::min(size_.width, size_.height) / 2.0);
    if (view_ != View::window || !shows_decks(panel)) return std::nullopt;
    return Homography::placing(to_pixels(Point{column(deck).x + 234, 342}), 219 * scale_);
}

std::optional<Rect> Layout::projection_px(Panel panel, double projector_aspect) const {
    if (view_ == View::projector) return size_.rect();
    if (view_ == View::window && panel == Panel::projector) return to_pixels(preview(projector_aspect));
    return std::nullopt;
}

std::optional<ControlId> Layout::drop_target(std::optional<Point> pixel, const ControlValues& controls) const {
    const auto panel = controls.chosen<Panel>(Control::panel);
    if (view_ == View::a || view_ == View::b) return ControlId{Control::load, view_ == View::a ? 0U : 1U};
    constexpr std::size_t wavetable_page = 1;  // It is that choice of `synth.page`.
    if (panel == Panel::synth && controls.chosen(Control::synth_page) == wavetable_page)
        return ControlId{Control::wavetable_load};
    if (!pixel) return std::nullopt;
    if (panel == Panel::sampler) {
        for (std::size_t index = 0; index < bank_count; ++index)
            if (to_pixels(bank(index)).contains(*pixel)) return ControlId{Control::bank_load, index};
    }
    return ControlId{Control::load, pixel->x < size_.rect().centre().x ? 0U : 1U};
}

}  // namespace groovelight
