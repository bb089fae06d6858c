#pragma once

#include "view/panel/widgets.hpp"

#include <cstddef>

namespace groovelight {

/// Draws a deck's row of pads, with the key that chooses what they do.
void show_pads(Widgets& widgets, std::size_t deck);
/// Draws the pad that throws a sample onto that deck. The slot is counted from 0.
void show_sample_pad(Widgets& widgets, const Rect& rect, std::size_t deck, std::size_t slot);
/// Has a widget play a slice while it is held, and keep it at a right click. The slice is numbered from 1.
void answer_slice_pad(Widgets& widgets, const Widgets::Touch& touch, std::size_t deck, std::size_t number);
/// Draws the two keys that cut slices.
void show_slicing_keys(Widgets& widgets, const Rect& at_onsets, const Rect& at_beats, std::size_t deck);

}  // namespace groovelight
