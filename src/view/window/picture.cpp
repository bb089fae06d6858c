#include "view/window/picture.hpp"

#include "view/projector/projector_picture.hpp"

#include <algorithm>
#include <cmath>
#include <span>
#include <utility>

namespace groovelight {

namespace {

constexpr double plate_corner = 8;
constexpr double overview_corner = 3;

}  // namespace

Picture::Picture(View view, bool still, std::shared_ptr<Typing> typing)
    : view_(view),
      still_(still),
      typing_(std::move(typing)),
      discs_{Disc(0, painter_, programs_), Disc(1, painter_, programs_)} {
    if (view == View::window) panel_.emplace(*typing_);
}

void Picture::draw_backdrop(const Scene& scene, const Layout& layout) {
    const auto panel = scene.controls().chosen<Panel>(Control::panel);
    const auto plate = [&](const Rect& rect, Colour colour, double corner) {
        const Rect area = layout.to_pixels(rect);
        painter_.box(area.centre(), {area.width / 2, area.height / 2}, corner * layout.scale(), colour);
    };
    painter_.set_plane({});
    if (panel == Panel::projector) plate(layout.preview(scene.projector_aspect), colours::black, 0);
    if (panel == Panel::synth) {
        constexpr double circles_share = 0.62;
        plate(layout.synth_picture(), colours::surface, plate_corner);
        Rect room = layout.synth_picture().inset(plate_corner);
        const Rect circles = room.take(circles_share * room.width, plate_corner);
        synth_.draw(painter_, scene, layout.to_pixels(circles), layout.to_pixels(room));
    }
    if (!shows_decks(panel)) return;
    plate(layout.mixer(), colours::surface, plate_corner);
    for (std::size_t deck = 0; deck < deck_count; ++deck) {
        plate(layout.deck(deck).overview, colours::surface, overview_corner);
        discs_[deck].draw_bar(scene, layout.to_pixels(layout.deck(deck).overview));
    }
}

void Picture::draw_platter(const Pose& pose) {
    constexpr int dot_count = 45;
    constexpr Colour dot_colour{0x6C7386};
    painter_.ring({}, 0.99, DeckLayout::platter_radius, colours::key);
    painter_.dots(1.017, 1.039, dot_count, pose.platter_travel_s * normal_rad_per_s, dot_colour);
}

void Picture::draw_notices(const Scene& scene, PixelSize size) {
    constexpr std::size_t most_shown = 3;
    const double text_px = std::max(std::round(15 * Layout(view_, size).scale()), 13.0);
    const double widest_px = std::min(size.width - 4 * text_px, 60 * text_px);
    double top_px = text_px;
    painter_.resume();
    painter_.set_plane({});
    // Pango starts threads for each new size of font, and aborts if it cannot. So this size is made ready before a
    // notice has to say that memory has run out.
    if (!still_) painter_.text_size("!", text_px, widest_px, 1);
    for (const Notice& notice : std::span(scene.notices).last(std::min(scene.notices.size(), most_shown))) {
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
    forget_last_frame();
    draw_if_changed(scene, size, pointer, send);
}

bool Picture::draw_if_changed(const Scene& scene, PixelSize size, const PointerState& pointer, const ActionSink& send) {
    const Layout layout(view_, size, scene.controls().chosen<Panel>(Control::panel));
    stillness_.see(scene, size);
    if (panel_) {
        watch(scene);
        if (stillness_.is_panel_due(pointer, typing_->focus()))
            stillness_.see_panel(panel_->prepare(scene, layout, painter_.lettering(), pointer, send));
    }
    const bool is_settled =
        std::all_of(discs_.begin(), discs_.end(), [](const Disc& disc) { return disc.is_settled(); });
    if (!stillness_.take_change() && is_settled) return false;
    paint(scene, layout);
    return true;
}

void Picture::paint(const Scene& scene, const Layout& layout) {
    const PixelSize size = layout.size_px();
    painter_.begin_frame(size, view_ == View::window ? colours::background : colours::black);
    for (Disc& disc : discs_) disc.update(scene, still_);
    if (panel_) draw_backdrop(scene, layout);

    for (std::size_t deck = 0; deck < deck_count; ++deck) {
        if (const auto area_px = layout.projection_px(scene.projector_aspect))
            draw_projected(painter_, discs_[deck], scene, deck, *area_px);
        const auto plane = layout.disc_to_pixels(deck);
        if (!plane) continue;
        painter_.set_plane(*plane);
        if (panel_) draw_platter(scene.decks[deck].pose);
        discs_[deck].draw(scene, {});
    }
    if (panel_) panel_->draw();
    else if (view_ != View::projector) draw_notices(scene, size);
}

}  // namespace groovelight
