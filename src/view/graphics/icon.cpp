#include "view/graphics/icon.hpp"

#include "core/base/geometry.hpp"
#include "core/base/units.hpp"
#include "view/graphics/palette.hpp"

#include <SDL.h>
#include <pango/pangocairo.h>

#include <cmath>
#include <memory>

namespace groovelight {
namespace {

constexpr int icon_px = 128;
// These are shares of the icon's radius.
constexpr double icon_record = 0.97;
constexpr double icon_label = 0.3;
constexpr double icon_spindle = 0.05;
constexpr double icon_line = 0.05;
constexpr double icon_wave_middle = 0.64;
constexpr double icon_wave_reach = 0.24;

/// Returns how loud the pictured music is, from 0 to 1, at that share of a turn: three beats, each dying away.
double icon_level(double turn) {
    constexpr double beats = 3;
    constexpr double decay = 2.2;
    return std::exp(-decay * std::fmod(beats * turn, 1.0));
}

void draw_icon(cairo_t* canvas) {
    const auto use = [&](Colour colour) { cairo_set_source_rgb(canvas, colour.red, colour.green, colour.blue); };
    const auto disc = [&](double radius, Colour colour) {
        use(colour);
        cairo_arc(canvas, 0, 0, radius, 0, 2 * pi);
        cairo_fill(canvas);
    };
    const auto spoke = [&](double angle_rad, double from, double to, Colour colour) {
        use(colour);
        for (const double radius : {from, to}) {
            const Point end = Point::polar(radius, angle_rad);
            cairo_line_to(canvas, end.x, end.y);
        }
        cairo_stroke(canvas);
    };
    constexpr int spokes = 180;
    constexpr double needle_rad = pi / 4;
    constexpr Colour onset_colour{0xFF1A1F};
    cairo_scale(canvas, icon_px / 2.0, icon_px / 2.0);
    cairo_translate(canvas, 1, 1);
    cairo_set_line_width(canvas, icon_line);
    disc(1, colours::key_hovered);
    disc(icon_record, colours::background);
    for (int n = 0; n < spokes; ++n) {
        const double turn = static_cast<double>(n) / spokes;
        const double reach = icon_wave_reach * icon_level(turn);
        spoke(needle_rad - 2 * pi * turn, icon_wave_middle - reach, icon_wave_middle + reach, screen_palette.middle);
    }
    spoke(needle_rad, icon_label, icon_record - icon_line, onset_colour);
    disc(icon_label + icon_line, colours::decks[0]);
    disc(icon_label, colours::surface);
    disc(icon_spindle, colours::text);
}

}  // namespace

void set_icon(SDL_Window* window) {
    const std::unique_ptr<SDL_Surface, void (*)(SDL_Surface*)> icon(
        SDL_CreateRGBSurfaceWithFormat(0, icon_px, icon_px, 32, SDL_PIXELFORMAT_ARGB8888), SDL_FreeSurface);
    if (!icon) return;
    // Cairo's colours are premultiplied and SDL's are not, which only darkens the record's dark edge a little.
    cairo_surface_t* surface = cairo_image_surface_create_for_data(static_cast<unsigned char*>(icon->pixels),
                                                                   CAIRO_FORMAT_ARGB32, icon_px, icon_px, icon->pitch);
    cairo_t* canvas = cairo_create(surface);
    draw_icon(canvas);
    cairo_destroy(canvas);
    cairo_surface_destroy(surface);
    SDL_SetWindowIcon(window, icon.get());
}

}  // namespace groovelight
