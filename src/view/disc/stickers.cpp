#include "view/disc/stickers.hpp"

#include <algorithm>
#include <cmath>

namespace groovelight {
namespace {

constexpr double smallest_sticker_radius_px = 6.5;
constexpr double thinnest_line_px = 1.5;
/// The dark edge is this share of a sticker's radius or of a line's width, and at least a pixel.
constexpr double sticker_edge_share = 0.2;
constexpr double line_edge_share = 0.6;
/// These are shares of a sticker's radius.
constexpr double one_letter_size = 1.55;
constexpr double two_letter_size = 1.25;
constexpr double square_corner = 0.3;
/// The ends of a loop that is not playing have this opacity.
constexpr double idle_loop_opacity = 0.6;

}  // namespace

std::vector<Sticker> stickers_of(const Scene& scene, std::size_t deck) {
    const ControlValues& controls = scene.controls();
    const DeckSnapshot& state = scene.snapshot.decks[deck];
    const Colour loop_colour = colours::loop.faded(controls.on(Control::loop_active, deck) ? 1 : idle_loop_opacity);
    std::vector<Sticker> stickers{{state.loop.start_s, "", loop_colour}, {state.loop.end_s, "", loop_colour}};
    for (std::size_t loop = 0; loop < saved_loops.size(); ++loop)
        stickers.push_back({.time_s = controls.get(saved_loops.at(loop).start, deck),
                            .name = "L" + std::to_string(loop + 1),
                            .colour = Colour{scene.pad_colour(deck, hot_cues.size() + loop)},
                            .loop_end_s = controls.get(saved_loops.at(loop).end, deck)});
    stickers.push_back({controls.get(Control::cue_point, deck), "C", colours::white});
    for (std::size_t cue = 0; cue < hot_cues.size(); ++cue)
        stickers.push_back(
            {controls.get(hot_cues.at(cue), deck), std::to_string(cue + 1), Colour{scene.pad_colour(deck, cue)}});
    stickers.push_back({.time_s = state.slip_position_s, .name = "S", .colour = colours::decks[deck], .is_slip = true});
    std::erase_if(stickers, [](const Sticker& sticker) { return is_off(sticker.time_s); });
    return stickers;
}

double legible_sticker_radius(const Painter& painter, double radius) {
    return std::max(radius, smallest_sticker_radius_px / painter.pixels_per_unit());
}

void draw_sticker(Painter& painter, const Sticker& sticker, Point centre, double radius, double opacity) {
    if (sticker.name.empty()) return;
    const Colour dark = colours::black.faded(opacity);
    const double corner = sticker.is_saved_loop() ? square_corner * radius : radius;
    const double edge = std::max(sticker_edge_share * radius, 1 / painter.pixels_per_unit());
    painter.box(centre, {radius + edge, radius + edge}, corner + edge, dark);
    painter.box(centre, {radius, radius}, corner, sticker.colour.faded(opacity));
    painter.text(sticker.name, centre, (sticker.name.size() == 1 ? one_letter_size : two_letter_size) * radius, dark);
}

void draw_cased_line(Painter& painter, Point from, Point to, double width, Colour colour) {
    const Point along = to - from;
    const auto line = [&](double half_width, Colour paint) {
        painter.box(from + along * 0.5, {along.length() / 2, half_width}, 0, paint, std::atan2(along.y, along.x));
    };
    const double pixel = 1 / painter.pixels_per_unit();
    const double half_width = std::max(width, thinnest_line_px * pixel) / 2;
    line(half_width + std::max(line_edge_share * width, pixel), colours::black.faded(colour.alpha));
    line(half_width, colour);
}

}  // namespace groovelight
