#include "view/projector/projector_picture.hpp"

#include "view/projector/projection.hpp"

#include <fmt/format.h>

namespace groovelight {
namespace {

/// Draws the test pattern. Its lettering shows a wrong mirror, and the arrow of dots a wrong direction.
void draw_pattern(Painter& painter, std::size_t deck, const DiscStyle& style) {
    const Colour accent = colours::decks[deck];
    painter.ring({}, 0.985, 1, colours::white);
    for (const double radius : {style.label_radius, 0.75}) painter.ring({}, radius - 0.006, radius, accent);
    for (int hour = 0; hour < 12; ++hour) painter.spoke(hour * pi / 6, style.label_radius, 0.99, 0.005, accent);
    painter.spoke(style.needle_rad, style.label_radius, 0.99, 0.02, colours::white);
    for (int dot = 1; dot <= 5; ++dot)
        painter.spot(Point::polar(0.87, style.angle_rad(-0.017 * dot)), 0.04 - 0.006 * dot, colours::white);
    painter.text(fmt::format("Deck {}", deck_letter(deck)), {0, -0.5 * style.label_radius}, 0.11, colours::white);
}

void draw_points(Painter& painter, const ControlValues& controls, std::size_t deck, const Projection& projection) {
    const Homography to_record = projection.record_to_picture().inverse();
    for (std::size_t index = 0; index < Projection::point_count; ++index) {
        const bool chosen =
            controls.chosen(Control::deck) == deck && controls.chosen(Control::projector_point) == index;
        const Colour colour = chosen ? colours::cues[0] : colours::white;
        const Point centre = to_record(projection.point(index));
        painter.ring(centre, 0.05, chosen ? 0.07 : 0.058, colour);
        for (const double angle_rad : {0.0, pi / 2}) painter.box(centre, {0.05, 0.004}, 0, colour, angle_rad);
    }
}

}  // namespace

void draw_projected(Painter& painter, Disc& disc, const Scene& scene, std::size_t deck, const Rect& area_px) {
    const ControlValues& controls = scene.controls();
    if (!Projection::is_shown(controls, deck)) return;
    const Projection projection(controls, deck, area_px.width / area_px.height);
    const DiscStyle style{.palette = controls.on(Control::projector_vinyl) ? black_vinyl_palette : white_vinyl_palette,
                          .label_radius = projection.label_radius(),
                          .needle_rad = controls.get(Control::projector_needle, deck) * pi / 180,
                          .direction = controls.on(Control::projector_direction, deck) ? -1.0 : 1.0};
    const double brightness = controls.get(Control::projector_brightness);
    painter.set_plane(Homography::onto(area_px) * projection.disc_to_picture(), brightness);
    if (!controls.on(Control::projector_pattern)) {
        disc.draw(scene, style);
        return;
    }

    draw_pattern(painter, deck, style);
    if (const auto error_mm = projection.spindle_error_mm())
        painter.text(fmt::format("{:.1f} mm off", *error_mm), {0, 0.5 * style.label_radius}, 0.075,
                     *error_mm <= Projection::good_spindle_error_mm ? colours::loop : colours::warning);
    painter.set_plane(Homography::onto(area_px) * projection.record_to_picture(), brightness);
    draw_points(painter, controls, deck, projection);
}

}  // namespace groovelight
