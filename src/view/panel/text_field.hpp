#pragma once

#include "view/panel/typing.hpp"
#include "view/panel/widgets.hpp"

namespace groovelight {

/// Draws a text field, and lets the mouse place its cursor and select. `Keyboard` does the typing.
Widgets::Touch show_text_field(Widgets& widgets, const Rect& rect, const TextField& field);

}  // namespace groovelight
