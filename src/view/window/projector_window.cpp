#include "view/window/projector_window.hpp"

#include <SDL.h>
#include <fmt/format.h>

#include <exception>

namespace groovelight {
namespace {

/// The projector's window has this size when it has no display of its own to fill.
constexpr PixelSize preview_window_size{960, 540};

void give_keys_to(const Window& window) {
    SDL_RaiseWindow(window.surface().handle());
    SDL_SetWindowInputFocus(window.surface().handle());  // X11 needs this when it has no window manager.
}

}  // namespace

std::optional<int> choose_projector_display(int wanted, int display_count, int main_display) {
    if (display_count < 2 || wanted > display_count) return std::nullopt;
    if (wanted > 0) return wanted - 1;
    return main_display == display_count - 1 ? display_count - 2 : display_count - 1;
}

void ProjectorWindow::give_up(const std::string& cause) {
    window_.reset();
    failed_ = true;
    host_->notify(Severity::problem, "The projector's window is closed: " + cause);
    host_->send({.id = {Control::projector_open}, .value = 0, .time_s = wall_clock_s(), .origin = Origin::restore});
}

void ProjectorWindow::open(int wanted, const Window& main) {
    window_.reset();
    WindowRequest request{
        .title = "Groovelight projector", .size = preview_window_size, .full_screen_display = display_};
    SDL_Rect bounds{};
    if (display_ && SDL_GetDisplayBounds(*display_, &bounds) == 0) request.size = {bounds.w, bounds.h};
    try {
        window_ = std::make_unique<Window>(View::projector, request, *host_);
    } catch (const std::exception& error) {
        give_up(error.what());
        return;
    }
    if (display_) {
        give_keys_to(main);
        return;
    }
    const std::string cause =
        wanted > 1 ? fmt::format("Display {} is not connected", wanted) : "There is no second display";
    host_->notify(Severity::problem, cause + ", so the projector is a preview window.");
}

void ProjectorWindow::update(const ControlValues& controls, const Window& main) {
    if (!controls.on(Control::projector_open)) {
        if (window_) {
            window_.reset();
            give_keys_to(main);
        }
        failed_ = false;
        return;
    }
    if (window_ && !window_->failure().empty()) give_up(window_->failure());
    const int wanted = controls.chosen<int>(Control::projector_display);
    const int display_count = SDL_GetNumVideoDisplays();
    const bool same_displays = display_count == display_count_;
    if (failed_ || (window_ && wanted == wanted_ && same_displays)) return;

    const auto display =
        choose_projector_display(wanted, display_count, SDL_GetWindowDisplayIndex(main.surface().handle()));
    // When displays come or go their numbers may shift, so a full-screen window is then opened afresh.
    const bool stays = window_ && display == display_ && (!display || same_displays);
    wanted_ = wanted;
    display_count_ = display_count;
    display_ = display;
    if (!stays) open(wanted, main);
}

}  // namespace groovelight
