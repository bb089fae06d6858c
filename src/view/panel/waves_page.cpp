#include "view/disc/band_layers.hpp"
#include "view/panel/pages.hpp"

#include <array>
#include <cmath>
#include <vector>

namespace groovelight {
namespace {

/// A strip holds this much of what is heard, with the needle in its middle.
constexpr double strip_heard_s = 8;
/// With this many columns, two strips stay within the 65,536 vertices that ImGui can index at once.
constexpr std::size_t strip_columns = 700;
constexpr double strip_line_width = 2;
/// The beats have a ruler of this height, on the edge that is next to the other deck's.
constexpr double ruler_height = 10;
/// The first beat of a bar is this much wider on each side.
constexpr double bar_tick_extra = 2;
/// What has been played is dimmed by this much, as on the disc.
constexpr double played_shade = 0.45;

/// Draws one deck's sound against the time at which it is heard, so that the beats of two decks in step line up.
void show_strip(Widgets& widgets, Rect room, std::size_t deck) {
    const Scene& scene = widgets.scene();
    const DeckScene& shown = scene.decks[deck];
    if (!shown.track) return;
    const double span_s = strip_heard_s * std::abs(scene.snapshot.decks[deck].set_speed);
    if (span_s <= 0) return;
    const double from_s = shown.pose.position_s - span_s / 2;
    const Rect ruler = deck == 0 ? room.take_bottom(ruler_height, close_gap) : room.take_top(ruler_height, close_gap);
    const auto x_of = [&](double time_s) { return room.x + room.width * (time_s - from_s) / span_s; };
    const auto line_at = [&](double time_s, const Rect& row) {
        return Rect{x_of(time_s) - strip_line_width / 2, row.y, strip_line_width, row.height};
    };

    // The columns keep to fixed moments of the track, or they would shimmer as it moves.
    const double column_s = span_s / strip_columns;
    const double first_s = column_s * std::floor(from_s / column_s);
    show_band_layers(widgets, {x_of(first_s), room.y, room.width, room.height},
                     band_layers(*shown.track, first_s, first_s + span_s, strip_columns));
    widgets.fill(room.column(0, 2, 0), colours::surface.faded(played_shade), 0);

    if (const BeatGrid grid = scene.grid(deck); grid.exists()) {
        for (auto beat = std::llround(grid.beat_at(from_s)); grid.time_of(static_cast<double>(beat)) < from_s + span_s;
             ++beat) {
            const Rect tick = line_at(grid.time_of(static_cast<double>(beat)), ruler);
            if (beat % beats_per_bar == 0) widgets.fill(tick.inset(-bar_tick_extra, 0), colours::decks[deck], 0);
            else widgets.fill(tick, colours::white, 0);
        }
    }
    for (std::size_t pad = 0; pad < mark_pad_count; ++pad)
        if (const double place_s = widgets.value({place_of_pad(pad), deck}); !is_off(place_s))
            widgets.fill(line_at(place_s, room).inset(-strip_line_width / 2, 0), Colour{scene.pad_colour(deck, pad)},
                         0);
}

}  // namespace

void show_band_layers(Widgets& widgets, const Rect& area, const std::vector<BandValues>& layers) {
    constexpr std::array band_colours{screen_palette.bass, screen_palette.middle, screen_palette.treble};
    for (std::size_t n = 0; n < layers.size(); ++n) {
        const Rect column = area.column(n, layers.size(), 0);
        for (std::size_t band = 0; band < band_colours.size(); ++band)
            widgets.fill(column.middle(column.width, layers[n].at(band) * column.height), band_colours.at(band), 0);
    }
}

void show_waves_page(Widgets& widgets) {
    const Rect& room = widgets.layout().waves();
    for (std::size_t deck = 0; deck < deck_count; ++deck) {
        const Rect strip = room.row(deck, deck_count, close_gap);
        widgets.fill(strip, colours::surface, 0);
        widgets.clipped(strip, [&] { show_strip(widgets, strip, deck); });
        widgets.fill(strip.middle(strip_line_width, strip.height + close_gap), colours::decks[deck], 0);
    }
    widgets.hint_if(room.contains(widgets.pointer()),
                    "Deck A above deck B, with the needles in the middle. Their beats line up when they are in step");
}

}  // namespace groovelight
