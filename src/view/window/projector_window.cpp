#include "view/window/projector_window.hpp"

#include "core/base/text.hpp"

#include <SDL.h>

#include <exception>

namespace groovelight {
namespace {

void give_keys_to(const Window& window) {
    SDL_RaiseWindow(window.surface().handle());
    SDL_SetWindowInputFocus(window.surface().handle());  // X11 needs this when it has no window manager.
}

}  // namespace

void ProjectorWindow::hide(const Window& main) {
    if (window() != nullptr) {
        window_->hide();
        give_keys_to(main);
    }
    placement_ = {};
}

void ProjectorWindow::give_up(const std::string& cause, const Window& main) {
    hide(main);
    failed_ = true;
    host_->notify(Severity::problem, "The projector's window is closed: " + cause);
    host_->send({.id = {Control::projector_open}, .value = 0, .time_s = wall_clock_s(), .origin = Origin::restore});
}

void ProjectorWindow::show(const Placement& placement) {
    const Rect& display = displays_.at(placement.display).bounds;
    const bool fills = placement.kind == Placement::Kind::full_screen;
    const Rect bounds = fills ? display : preview_bounds(display);
    if (!window_) {
        const PixelSize size{static_cast<int>(bounds.width), static_cast<int>(bounds.height)};
        const WindowRequest request{.title = "Groovelight projector", .size = size, .hidden = true};
        window_ = std::make_unique<Window>(View::projector, request, *host_);
    }
    window_->stop_drawing();
    if (fills) system_->fill(window_->surface().handle(), bounds);
    else system_->show_at(window_->surface().handle(), bounds);
    placement_ = placement;  // It is set first, so that the window is hidden again if the thread cannot start.
    window_->start_drawing();
}

bool ProjectorWindow::is_in_sight() const {
    const Point centre = system_->bounds_of(window_->surface().handle()).centre();
    return displays_[display_at(displays_, centre)].bounds.contains(centre);
}

void ProjectorWindow::take(const Placement& placement, const Window& main) {
    const bool was_waiting = !placement_.notice.empty();
    if (!placement.notice.empty() && placement.notice != placement_.notice)
        host_->notify(Severity::problem, placement.notice);
    // A preview stays wherever the DJ has put it, for as long as that is on a display.
    const bool stays = placement.kind == Placement::Kind::preview && placement_.kind == placement.kind && is_in_sight();
    if (placement.kind == Placement::Kind::hidden) hide(main);
    else if (!stays) show(placement);
    placement_ = placement;
    if (!full_screen()) return;
    give_keys_to(main);
    if (was_waiting)
        host_->notify(Severity::news, "The projector is on " + in_quotes(displays_.at(placement.display).name()) + ".");
}

void ProjectorWindow::update(const ControlValues& controls, const Displays& displays, const Window& main) {
    if (!controls.on(Control::projector_open)) {
        hide(main);
        failed_ = false;
        return;
    }
    if (window() != nullptr && !window_->failure().empty()) give_up(window_->failure(), main);
    if (failed_) return;

    const WantedDisplay wanted{controls.chosen<int>(Control::projector_display), host_->display_name()};
    const bool same_displays = displays == displays_;
    // Dragging the main window about must not send a picture that is in its place to another display.
    if (full_screen() && same_displays && wanted == wanted_) return;
    wanted_ = wanted;
    displays_ = displays;
    const Placement placement = place_projector(wanted, displays, system_->bounds_of(main.surface().handle()).centre());
    // After any change of the displays the window is put back, since the window manager may have moved it.
    if (same_displays && placement == placement_) return;
    try {
        take(placement, main);
    } catch (const std::exception& error) {
        give_up(error.what(), main);
    }
}

}  // namespace groovelight
