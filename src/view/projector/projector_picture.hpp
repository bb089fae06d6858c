#pragma once

#include "view/disc/disc.hpp"

#include <cstddef>

namespace groovelight {

/// Draws into `area_px` what the projector throws on one record: its disc, or the test pattern.
void draw_projected(Painter& painter, Disc& disc, const Scene& scene, std::size_t deck, const Rect& area_px);

}  // namespace groovelight
