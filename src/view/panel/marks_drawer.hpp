#pragma once

#include "view/panel/widgets.hpp"

namespace groovelight {

/// The controls that work one pad's hot cue or saved loop, and the value that they take for it.
struct PadControls {
    Control press;
    Control set;
    Control jump;
    Control clear;
    double number;
    /// This is what the pad shows, such as "3" or "L3".
    std::string label;
};
PadControls controls_of_pad(std::size_t pad);

/// Draws each deck's hot cues and saved loops as a list, with the keys that edit the chosen one.
void show_marks_drawer(Widgets& widgets);

}  // namespace groovelight
