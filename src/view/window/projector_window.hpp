#pragma once

#include "view/window/window.hpp"

namespace groovelight {

/// Which display the projector fills, counted from 0, or nothing for a preview window.
/// `wanted` is the `projector.display` control.
std::optional<int> choose_projector_display(int wanted, int display_count, int main_display);

/// Keeps the projector's window in step with its controls and with the displays that exist. Main thread only.
class ProjectorWindow {
public:
    explicit ProjectorWindow(const Host& host) : host_(&host) {}

    /// Call regularly. A fault is reported and closes the projector; the rest plays on.
    void update(const ControlValues& controls, const Window& main);
    /// Null while it is closed.
    Window* window() const { return window_.get(); }
    bool full_screen() const { return window_ && display_; }

private:
    void open(int wanted, const Window& main);
    void give_up(const std::string& cause);

    const Host* host_;
    std::unique_ptr<Window> window_;
    std::optional<int> display_;
    std::array<int, 2> opened_for_{};  // the wanted display and the number of displays
    bool failed_ = false;
};

}  // namespace groovelight
