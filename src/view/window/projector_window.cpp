#include "view/window/projector_window.hpp"

#include "core/base/error.hpp"

#include <SDL.h>
#include <fmt/format.h>

namespace groovelight {
namespace {

void give_keys_to(const Window& window) {
    SDL_RaiseWindow(window.surface().handle());
    SDL_SetWindowInputFocus(window.surface().handle());  // for X11 with no window manager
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
    host_->send({{Control::projector_open}, 0, Change::set, wall_clock_s()});
}

void ProjectorWindow::open(int wanted, const Window& main) {
    window_.reset();
    WindowRequest request{"Groovelight projector", {960, 540}, display_};
    if (SDL_Rect bounds{}; display_ && SDL_GetDisplayBounds(*display_, &bounds) == 0)
        request.size = {bounds.w, bounds.h};
    try {
        window_ = std::make_unique<Window>(View::projector, request, *host_);
    } catch (const Error& error) {
        return give_up(error.what());
    }
    if (display_) return give_keys_to(main);
    host_->notify(Severity::problem,
                  (wanted > 1 ? fmt::format("Display {} is not connected", wanted) : "There is no second display") +
                      ", so the projector is a preview window.");
}

void ProjectorWindow::update(const ControlValues& controls, const Window& main) {
    if (!controls.on(Control::projector_open)) {
        if (std::exchange(window_, nullptr)) give_keys_to(main);
        failed_ = false;
        return;
    }
    if (window_ && !window_->failure().empty()) give_up(window_->failure());
    const std::array situation{controls.chosen<int>(Control::projector_display), SDL_GetNumVideoDisplays()};
    if (failed_ || (window_ && situation == opened_for_)) return;

    const auto display =
        choose_projector_display(situation[0], situation[1], SDL_GetWindowDisplayIndex(main.surface().handle()));
    const bool stays = window_ && display == display_ && (!display || situation[1] == opened_for_[1]);
    opened_for_ = situation;
    display_ = display;
    if (!stays) open(situation[0], main);
}

}  // namespace groovelight
