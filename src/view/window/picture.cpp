#include "view/window/picture.hpp"

#include "view/projector/projector_picture.hpp"

#include <algorithm>
#include <cmath>

namespace groovelight {

Picture::Picture(View view, bool still)
    : view_(view), still_(still), discs_{Disc(0, painter_, programs_), Disc(1, painter_, programs_)} {
    if (view == View::window) panel_.emplace();
}

void Picture::draw_backdrop(const Scene& scene, const Layout& layout) {
    const auto panel = scene.controls().chosen<Panel>(Control::panel);
    const auto plate = [&](const Rect& rect, Colour colour, double corner) {
        const Rect area = layout.to_pixels(rect);
        painter_.box(area.centre(), {area.width / 2, area.height / 2}, corner * layout.scale(), colour);
    };
    painter_.set_plane({});
    if (panel == Panel::projector) plate(Layout::preview(scene.projector_aspect), colours::black, 0);
    if (panel == Panel::synth) {
        plate(Layout::synth_picture, colours::surface, 8);
        Rect room = Layout::synth_picture.inset(8);
        const Rect circles = room.take(300, 6);
        synth_.draw(painter_, scene, layout.to_pixels(circles), layout.to_pixels(room));
    }
    if (!shows_decks(panel)) return;
    plate(Layout::mixer, colours::surface, 8);
    for (std::size_t deck = 0; deck < deck_count; ++deck) {
        plate(Layout::seek_bar(deck), colours::surface, 3);
        discs_[deck].draw_bar(scene, layout.to_pixels(Layout::seek_bar(deck)));
    }
}

void Picture::draw_platter(const Pose& pose) {
    constexpr int dot_count = 45;
    constexpr Colour dot_colour{0x6C7386};
    painter_.ring({}, 0.99, Layout::platter_radius, colours::key);
    painter_.dots(1.017, 1.039, dot_count, pose.platter_travel_s * normal_rad_per_s, dot_colour);
}

void Picture::draw_notices(const Scene& scene, PixelSize size) {
    const double text_px = std::max(std::round(15 * Layout(view_, size).scale()), 13.0);
    const double widest_px = std::min(size.width - 4 * text_px, 60 * text_px);
    double top_px = view_ == View::window ? Layout(view_, size).to_pixels(Point{0, 112}).y : text_px;
    painter_.resume();
    painter_.set_plane({});
    // Pango starts threads for each new size of font, and aborts if it cannot. So this size is made ready before a
    // notice has to say that memory has run out.
    if (!still_) painter_.text_size("!", text_px, widest_px, 1);
    for (const Notice& notice : scene.notices) {
        constexpr int most_lines = 4;
        const Point half =
            painter_.text_size(notice.text, text_px, widest_px, most_lines) * 0.5 + Point{text_px, 0.5 * text_px};
        const Point centre{size.width / 2.0, top_px + half.y};
        const bool problem = notice.severity == Severity::problem;
        painter_.box(centre, half, 0.5 * text_px, (problem ? colours::warning : colours::key_hovered).faded(0.96));
        painter_.text(notice.text, centre, text_px, problem ? colours::background : colours::text, widest_px,
                      most_lines);
        top_px += 2 * half.y + 0.4 * text_px;
    }
}

void Picture::draw(const Scene& scene, PixelSize size, const PointerState& pointer, const ActionSink& send) {
    const Layout layout(view_, size);
    const auto panel = scene.controls().chosen<Panel>(Control::panel);
    painter_.begin_frame(size, view_ == View::window ? colours::background : colours::black);
    for (Disc& disc : discs_) disc.update(scene, still_);
    if (panel_) draw_backdrop(scene, layout);

    for (std::size_t deck = 0; deck < deck_count; ++deck) {
        if (const auto area_px = layout.projection_px(panel, scene.projector_aspect))
            draw_projected(painter_, discs_[deck], scene, deck, *area_px);
        const auto plane = layout.disc_to_pixels(deck, panel);
        if (!plane) continue;
        painter_.set_plane(*plane);
        if (panel_) draw_platter(scene.decks[deck].pose);
        discs_[deck].draw(scene, {});
    }
    if (panel_) panel_->draw(scene, size, painter_.lettering(), pointer, send);
    if (view_ != View::projector) draw_notices(scene, size);
}

}  // namespace groovelight
