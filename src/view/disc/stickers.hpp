#pragma once

#include "view/graphics/painter.hpp"
#include "view/scene/scene.hpp"

#include <cstddef>
#include <string>
#include <vector>

namespace groovelight {

/// A marked place in a track, as the groove, the rim and the overview all show it.
struct Sticker {
    double time_s = off;
    std::string name{};  // It is empty for an end of the deck's loop, which has only a line.
    Colour colour{};
    double loop_end_s = off;  // Only a saved loop has one.
    bool is_slip = false;

    bool is_saved_loop() const { return !is_off(loop_end_s); }
};

/// On a disc, a sticker's line is this wide, as a share of the record's radius.
inline constexpr double sticker_line_width = 0.015;

/// Returns the places that are marked on a deck, with those that should lie on top last.
std::vector<Sticker> stickers_of(const Scene& scene, std::size_t deck);

/// Returns `radius`, or more if a number in a sticker of that size could not be read.
double legible_sticker_radius(const Painter& painter, double radius);
// These two have a dark edge, which sets them off from a waveform of any colour.
/// Draws the sticker's name on a spot, or on a square for a saved loop. One with no name draws nothing.
void draw_sticker(Painter& painter, const Sticker& sticker, Point centre, double radius, double opacity = 1);
void draw_cased_line(Painter& painter, Point from, Point to, double width, Colour colour);

}  // namespace groovelight
