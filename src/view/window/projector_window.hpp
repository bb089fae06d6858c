#pragma once

#include "view/window/window.hpp"

#include <memory>
#include <optional>
#include <string>

namespace groovelight {

/// Returns the display that the projector fills, counted from 0, or nothing for a preview window.
/// `wanted` is the `projector.display` control.
std::optional<int> choose_projector_display(int wanted, int display_count, int main_display);

/// Keeps the projector's window in step with its controls and with the displays that exist.
/// Only the main thread may call it.
class ProjectorWindow {
public:
    explicit ProjectorWindow(const Host& host) : host_(&host) {}

    /// Opens, moves or closes the window. Call it regularly. A fault is reported and closes the projector; the rest
    /// plays on.
    void update(const ControlValues& controls, const Window& main);
    /// Returns null while the window is closed.
    Window* window() const { return window_.get(); }
    bool full_screen() const { return window_ && display_; }

private:
    void open(int wanted, const Window& main);
    void give_up(const std::string& cause);

    const Host* host_;
    std::unique_ptr<Window> window_;
    std::optional<int> display_;
    /// The display was last chosen for this value of `projector.display` and this number of displays.
    int wanted_ = 0;
    int display_count_ = 0;
    bool failed_ = false;
};

}  // namespace groovelight
