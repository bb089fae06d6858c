#pragma once

#include "view/disc/disc.hpp"

namespace groovelight {

/// From 0 to 1, pulsing while a playing track is about to run out.
double end_warning(const Scene& scene, std::size_t deck);
/// What lies on top of the waveform: label, stickers, the marks on the rim, and the needle.
void draw_disc_marks(Painter& painter, const Scene& scene, std::size_t deck, const DiscStyle& style,
                     const DiscMap& map);

}  // namespace groovelight
