#pragma once

#include "view/disc/disc.hpp"

#include <cstddef>

namespace groovelight {

/// Returns a strength up to 1 that pulses while a playing track is about to run out, and otherwise 0.
double end_warning(const Scene& scene, std::size_t deck);
/// Returns true while the deck should show a spectrum that is still being made.
bool awaits_spectrum(const Scene& scene, std::size_t deck);
/// Draws what lies on top of the waveform: the label, beats, stickers and the needle.
void draw_disc_marks(Painter& painter, const Scene& scene, std::size_t deck, const DiscStyle& style,
                     const DiscMap& map);

}  // namespace groovelight
