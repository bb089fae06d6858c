#include "view/window/window_frame.hpp"

#include "core/base/changed.hpp"
#include "view/panel/layout.hpp"

#include <SDL.h>

#include <algorithm>

namespace groovelight {
namespace {

/// A window cannot be dragged smaller than this, at which its lettering is only just legible.
constexpr PixelSize least_window{800, 470};
/// A window passes through other states while it is dragged or maximised, so one counts once it has lasted this long.
constexpr double settling_s = 0.3;

}  // namespace

PixelSize opening_size(View view, const ControlValues& controls) {
    // A new window fills between these shares of the screen's width or height.
    constexpr double least_share = 0.75;
    constexpr double most_share = 0.92;
    constexpr Rect lone_disc{0, 0, 800, 800};
    SDL_Rect room{0, 0, 1920, 1080};  // It stays at this size if SDL cannot measure the screen.
    SDL_GetDisplayUsableBounds(0, &room);
    const PixelSize kept{controls.chosen<int>(Control::window_width), controls.chosen<int>(Control::window_height)};
    if (view == View::window && kept.width > 0 && kept.height > 0)
        return {std::min(std::max(kept.width, least_window.width), room.w),
                std::min(std::max(kept.height, least_window.height), room.h)};

    const bool is_lone_disc = view == View::a || view == View::b;
    const Rect shape = is_lone_disc ? lone_disc : Layout::roomy_sheet;
    const double filling_scale = std::min(room.w / shape.width, room.h / shape.height);
    const double scale = std::clamp(1.0, least_share * filling_scale, most_share * filling_scale);
    // On a small screen the window takes the width that there is, since it cannot have the height.
    const double width =
        is_lone_disc ? shape.width * scale : std::min(std::max(scale, 1.0) * shape.width, most_share * room.w);
    return {static_cast<int>(width), static_cast<int>(shape.height * scale)};
}

WindowFrame::WindowFrame(const GlWindow& window, const Host& host, Memory memory)
    : window_(&window), host_(&host), is_remembered_(memory.is_remembered), latest_(measure()), settled_(latest_) {
    if (is_remembered_)
        SDL_SetWindowMinimumSize(window.handle(), std::min(least_window.width, latest_.size.width),
                                 std::min(least_window.height, latest_.size.height));
    wanted_ = state_of(host.snapshot().controls);
    if (memory.is_restored) {
        // The first `follow` then finds these two changed, if they are on.
        wanted_.is_full = wanted_.is_maximised = false;
        return;
    }
    if (wanted_.is_full) host.send({.id = {Control::window_full}, .value = 0, .origin = Origin::restore});
    if (wanted_.is_maximised) host.send({.id = {Control::window_maximised}, .value = 0, .origin = Origin::restore});
}

WindowFrame::State WindowFrame::state_of(const ControlValues& controls) {
    return {.is_full = controls.on(Control::window_full),
            .is_maximised = controls.on(Control::window_maximised),
            .size = {controls.chosen<int>(Control::window_width), controls.chosen<int>(Control::window_height)}};
}

WindowFrame::State WindowFrame::measure() const {
    const Uint32 flags = SDL_GetWindowFlags(window_->handle());
    State now{.is_full = (flags & SDL_WINDOW_FULLSCREEN) != 0,
              .is_maximised = (flags & SDL_WINDOW_MAXIMIZED) != 0,
              .size = {}};
    SDL_GetWindowSize(window_->handle(), &now.size.width, &now.size.height);
    return now;
}

void WindowFrame::obey(const State& wanted) {
    SDL_Window* window = window_->handle();
    if (update_if_changed(wanted_.is_maximised, wanted.is_maximised) && wanted.is_maximised != latest_.is_maximised) {
        if (wanted.is_maximised) SDL_MaximizeWindow(window);
        else SDL_RestoreWindow(window);
    }
    if (update_if_changed(wanted_.is_full, wanted.is_full) && wanted.is_full != latest_.is_full)
        SDL_SetWindowFullscreen(window, wanted.is_full ? SDL_WINDOW_FULLSCREEN_DESKTOP : 0);
    const bool is_new_size = update_if_changed(wanted_.size, wanted.size) && wanted.size != settled_.size;
    if (is_new_size && wanted.size.width > 0 && wanted.size.height > 0)
        SDL_SetWindowSize(window, wanted.size.width, wanted.size.height);
}

void WindowFrame::report(const State& now) {
    const auto send = [&](Control control, double value) { host_->send({.id = {control}, .value = value}); };
    if (update_if_changed(settled_.is_full, now.is_full) && now.is_full != wanted_.is_full)
        send(Control::window_full, now.is_full ? 1 : 0);
    if (now.is_full) return;
    if (update_if_changed(settled_.is_maximised, now.is_maximised))
        send(Control::window_maximised, now.is_maximised ? 1 : 0);
    if (now.is_maximised || !update_if_changed(settled_.size, now.size)) return;
    send(Control::window_width, now.size.width);
    send(Control::window_height, now.size.height);
}

void WindowFrame::follow(const ControlValues& controls, double now_s) {
    obey(state_of(controls));
    if (update_if_changed(latest_, measure())) latest_since_s_ = now_s;
    const bool is_minimised = (SDL_GetWindowFlags(window_->handle()) & SDL_WINDOW_MINIMIZED) != 0;
    if (is_remembered_ && !is_minimised && now_s >= latest_since_s_ + settling_s) report(latest_);
}

}  // namespace groovelight
