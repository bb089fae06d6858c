#pragma once

#include "view/disc/disc.hpp"

#include <cstddef>

// Each of these draws the cues, the loops and the playhead on an overview of a deck, which must have a track.
namespace groovelight {

void draw_rim_marks(Painter& painter, const Scene& scene, std::size_t deck, const DiscStyle& style);
/// The painter's plane must be pixels.
void draw_bar_marks(Painter& painter, const Scene& scene, std::size_t deck, const Rect& bar_px);

}  // namespace groovelight
