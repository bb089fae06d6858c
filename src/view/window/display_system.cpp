#include "view/window/display_system.hpp"

#include "core/base/text.hpp"
#include "view/window/xrandr_displays.hpp"

#include <SDL.h>
#include <fmt/format.h>

#include <map>
#include <string>

namespace groovelight {
namespace {

Rect bounds_of_display(int index) {
    SDL_Rect bounds{};
    SDL_GetDisplayBounds(index, &bounds);
    return {static_cast<double>(bounds.x), static_cast<double>(bounds.y), static_cast<double>(bounds.w),
            static_cast<double>(bounds.h)};
}

/// SDL moves only a window that is not full screen, and Wayland would tell it of the old place again if it were seen.
void hide_and_move(SDL_Window* window, const Rect& bounds) {
    SDL_HideWindow(window);
    SDL_SetWindowFullscreen(window, 0);
    SDL_SetWindowSize(window, static_cast<int>(bounds.width), static_cast<int>(bounds.height));
    SDL_SetWindowPosition(window, static_cast<int>(bounds.x), static_cast<int>(bounds.y));
}

class SdlDisplays final : public DisplaySystem {
public:
    Displays list() override {
        Displays displays;
        std::map<std::string, int> counts;
        for (int index = 0; index < SDL_GetNumVideoDisplays(); ++index) {
            const char* given = SDL_GetDisplayName(index);
            const std::string name = given != nullptr && *given != 0 ? printable(given) : "Display";
            // SDL knows no connectors, so two of one model are told apart by their order.
            const int count = ++counts[name];
            SDL_DisplayMode mode{};
            SDL_GetDesktopDisplayMode(index, &mode);
            displays.push_back({.monitor = count > 1 ? fmt::format("{} #{}", name, count) : name,
                                .bounds = bounds_of_display(index),
                                .refresh_hz = static_cast<double>(mode.refresh_rate)});
        }
        return displays;
    }

    Rect bounds_of(SDL_Window* window) const override { return bounds_of_display(SDL_GetWindowDisplayIndex(window)); }

    Point pointer_in(SDL_Window* window) const override {
        SDL_Point pointer{};
        SDL_Point corner{};
        SDL_GetGlobalMouseState(&pointer.x, &pointer.y);
        SDL_GetWindowPosition(window, &corner.x, &corner.y);
        return {static_cast<double>(pointer.x - corner.x), static_cast<double>(pointer.y - corner.y)};
    }

    void fill(SDL_Window* window, const Rect& display) override {
        hide_and_move(window, display);
        SDL_SetWindowFullscreen(window, SDL_WINDOW_FULLSCREEN_DESKTOP);
        SDL_ShowWindow(window);
    }

    void show_at(SDL_Window* window, const Rect& bounds) override {
        hide_and_move(window, bounds);
        SDL_ShowWindow(window);
    }

    void keep_on_display(SDL_Window* /*window*/, const Rect& /*bounds*/) override {}
};

}  // namespace

std::unique_ptr<DisplaySystem> open_display_system() {
    if (auto xrandr = open_xrandr_displays()) return xrandr;
    return std::make_unique<SdlDisplays>();
}

}  // namespace groovelight
