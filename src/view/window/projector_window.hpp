#pragma once

#include "view/projector/placement.hpp"
#include "view/window/display_system.hpp"
#include "view/window/window.hpp"

#include <memory>
#include <string>

namespace groovelight {

/// Keeps the projector's window in step with its controls and with the displays that exist. The window is made once
/// and then only hidden, since on Wayland SDL before 2.32 may crash on an event for a window that it has destroyed.
/// Only the main thread may call it.
class ProjectorWindow {
public:
    /// Both must outlive it.
    ProjectorWindow(const Host& host, DisplaySystem& system) : host_(&host), system_(&system) {}

    /// Shows, moves or hides the window. Call it regularly. A fault is reported and closes the projector; the rest
    /// plays on.
    void update(const ControlValues& controls, const Displays& displays, const Window& main);
    /// Returns null while the window is hidden.
    Window* window() const { return placement_.kind != Placement::Kind::hidden ? window_.get() : nullptr; }
    bool full_screen() const { return placement_.kind == Placement::Kind::full_screen; }

private:
    void take(const Placement& placement, const Window& main);
    void show(const Placement& placement);
    void hide(const Window& main);
    bool is_in_sight() const;
    void give_up(const std::string& cause, const Window& main);

    const Host* host_;
    DisplaySystem* system_;
    std::unique_ptr<Window> window_;
    Placement placement_;
    /// The placement was chosen for this wish and these displays.
    WantedDisplay wanted_;
    Displays displays_;
    bool failed_ = false;
};

}  // namespace groovelight
