#pragma once

#include "view/scene/displays.hpp"

#include <cstddef>
#include <optional>
#include <string>

namespace groovelight {

/// The display that the DJ has asked for.
struct WantedDisplay {
    /// This is `projector.display`. Unless it is 0, it outranks the name.
    int number = 0;
    std::string name{};

    bool is_named() const { return number == 0 && !name.empty(); }
    /// Returns its index. There is none if it is not connected, or if the choice is left to the program.
    std::optional<std::size_t> index_in(const Displays& displays) const;

    friend bool operator==(const WantedDisplay& a, const WantedDisplay& b) = default;
};

/// Where the projector's window goes while the projector is on.
struct Placement {
    enum class Kind { hidden, preview, full_screen };

    Kind kind = Kind::hidden;
    /// This is the index of the display that it fills, or that the preview is on.
    std::size_t display = 0;
    /// This tells the DJ why it fills no display.
    std::string notice{};

    friend bool operator==(const Placement& a, const Placement& b) = default;
};

/// Chooses the place, given where the middle of the main window is. A display that mirrors the main window's is never
/// filled. A named display that cannot be filled is waited for with no window, and any other gives a preview.
Placement place_projector(const WantedDisplay& wanted, const Displays& displays, Point main_centre);

/// Returns the preview window's place on a display, of which it covers no more than a quarter.
Rect preview_bounds(const Rect& display);

/// Returns where a window must go to stay on its display, if that display has been moved from under it.
std::optional<Rect> follow_own_display(const Rect& window, const Displays& before, const Displays& now);

}  // namespace groovelight
