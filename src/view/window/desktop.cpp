#include "view/window/desktop.hpp"

#include "core/base/error.hpp"

#include <SDL.h>

#include <algorithm>
#include <string>
#include <string_view>
#include <utility>

namespace groovelight {
namespace {

/// The windows and the cursor follow the controls this often.
constexpr double follow_period_s = 0.04;
/// A drawing thread can take events off the display connection, and nothing then wakes the main thread. So it waits
/// for no longer than this, and for less while the mouse holds a record.
constexpr int drawing_wait_ms = 2;
constexpr int scratching_wait_ms = 1;
/// While no window draws, every event wakes it.
constexpr int resting_wait_ms = 20;
/// With Shift, an arrow key moves a calibration point this many steps.
constexpr double shifted_nudge_steps = 10;

Point pixels_of(const Window& window, int x, int y) {
    return Point{x + 0.5, y + 0.5} * window.surface().pixels_per_point();
}

std::optional<Point> arrow_of(SDL_Scancode key) {
    switch (key) {
    case SDL_SCANCODE_LEFT: return Point{-1, 0};
    case SDL_SCANCODE_RIGHT: return Point{1, 0};
    case SDL_SCANCODE_UP: return Point{0, -1};
    case SDL_SCANCODE_DOWN: return Point{0, 1};
    default: return std::nullopt;
    }
}

}  // namespace

Desktop::Desktop(View view, std::optional<PixelSize> size, Host host)
    : host_(std::move(host)),
      view_(view),
      main_(view, {.title = "Groovelight", .size = size ? *size : opening_size(view, host_.snapshot().controls)},
            host_),
      frame_(main_.surface(), host_,
             {.is_remembered = view == View::window, .is_restored = view == View::window && !size}),
      projector_(host_, *display_system_),
      keyboard_(host_, main_.typing()),
      hand_(host_.send),
      calibrator_(host_.send),
      pads_(host_.techniques, host_.send, host_.notify) {
    // A performance may pick a display at its very start.
    follow_displays();
}

Desktop::~Desktop() {
    // Hiding a window makes SDL read Wayland's events, and one for a window that is already destroyed would crash it.
    if (Window* projector = projector_.window()) projector->hide();
    main_.hide();
}

int Desktop::longest_wait_ms() {
    if (hand_.deck()) return scratching_wait_ms;
    const Window* projector = projector_.window();
    return main_.is_resting() && (projector == nullptr || projector->is_resting()) ? resting_wait_ms : drawing_wait_ms;
}

void Desktop::run() {
    double follow_due_s = 0;
    while (!signalled_ && !host_.finished()) {
        SDL_Event event;
        if (SDL_WaitEventTimeout(&event, longest_wait_ms()) != 0)
            handling_.attempt([&] { handle(event, wall_clock_s()); });
        keyboard_.follow_typing(main_.surface().pixels_per_point());
        if (wall_clock_s() < follow_due_s) continue;
        if (const std::string failure = main_.failure(); !failure.empty()) throw Error(failure);
        following_.repeat([&] { follow_controls(); });
        follow_due_s = wall_clock_s() + follow_period_s;
    }
}

void Desktop::follow_displays() {
    SDL_Window* main = main_.surface().handle();
    if (Displays now = display_system_->list(); now != displays_) {
        if (const auto bounds = follow_own_display(main_bounds_, displays_, now))
            display_system_->keep_on_display(main, *bounds);
        displays_ = std::move(now);
        host_.list_displays(displays_);
    }
    main_bounds_ = display_system_->bounds_of(main);
    for (Window* window : {&main_, projector_.window()}) {
        if (window == nullptr || displays_.empty()) continue;
        const Point centre = display_system_->bounds_of(window->surface().handle()).centre();
        window->set_refresh_hz(displays_[display_at(displays_, centre)].refresh_hz);
    }
}

void Desktop::follow_controls() {
    follow_displays();
    const ControlValues controls = host_.snapshot().controls;
    projector_.update(controls, displays_, main_);
    main_.set_projector_aspect(projector_aspect());
    frame_.follow(controls, wall_clock_s());
    const bool on_projector =
        projector_.full_screen() && SDL_GetMouseFocus() == projector_.window()->surface().handle();
    SDL_ShowCursor(on_projector && !controls.on(Control::projector_pattern) ? SDL_DISABLE : SDL_ENABLE);
}

double Desktop::projector_aspect() const {
    const Window* window = view_ == View::projector ? &main_ : projector_.window();
    return window != nullptr ? window->surface().size_px().aspect() : Scene{}.projector_aspect;
}

Window* Desktop::window_of(std::uint32_t id) {
    for (Window* window : {&main_, projector_.window()})
        if (window != nullptr && SDL_GetWindowID(window->surface().handle()) == id) return window;
    return nullptr;
}

void Desktop::handle(const SDL_Event& event, double time_s) {
    switch (event.type) {
    case SDL_MOUSEMOTION: return pointer_moved(event, time_s);
    case SDL_MOUSEBUTTONDOWN:
    case SDL_MOUSEBUTTONUP: return button_changed(event, time_s);
    case SDL_MOUSEWHEEL:
        return main_.feed(
            {.place_px = pointer_.place_px, .buttons = pointer_.buttons, .wheel_notches = event.wheel.preciseY});
    case SDL_KEYDOWN:
        if (!nudge_pattern(event)) keyboard_.handle(event, time_s);
        break;
    case SDL_KEYUP:
    case SDL_KEYMAPCHANGED:
    case SDL_TEXTINPUT:
    case SDL_TEXTEDITING:
    case SDL_TEXTEDITING_EXT: return keyboard_.handle(event, time_s);
    case SDL_WINDOWEVENT: return window_changed(event, time_s);
    case SDL_DROPFILE:
        file_dropped(event);
        SDL_free(event.drop.file);
        break;
    case SDL_DROPTEXT: return SDL_free(event.drop.file);
    case SDL_QUIT: signalled_ = true; break;
    default: return pads_.handle(event, time_s);
    }
}

void Desktop::window_changed(const SDL_Event& event, double time_s) {
    Window* window = window_of(event.window.windowID);
    if (window == nullptr) return;
    window->measure();
    switch (event.window.event) {
    case SDL_WINDOWEVENT_CLOSE:
        if (window == &main_) host_.send({.id = {Control::quit}, .value = 1, .time_s = time_s});
        else host_.send({.id = {Control::projector_open}, .value = 0, .time_s = time_s});
        break;
    case SDL_WINDOWEVENT_LEAVE:
        // A drag goes on outside the window.
        if (pointer_.buttons[PointerState::left_button]) break;
        pointer_ = {};
        main_.feed(pointer_);
        break;
    case SDL_WINDOWEVENT_FOCUS_LOST: focus_lost(time_s); break;
    default: break;
    }
}

void Desktop::focus_lost(double time_s) {
    keyboard_.release_all(time_s);
    let_go(time_s);
    pointer_.buttons = {};
    main_.feed(pointer_);
}

bool Desktop::nudge_pattern(const SDL_Event& event) {
    const SDL_Keysym& key = event.key.keysym;
    const std::optional<Point> arrow = arrow_of(key.scancode);
    if (!arrow) return false;
    const ControlValues controls = host_.snapshot().controls;
    if (!controls.on(Control::projector_pattern) || controls.chosen<Panel>(Control::panel) == Panel::crate ||
        main_.typing().focus())
        return false;
    calibrator_.nudge(*arrow * ((key.mod & KMOD_SHIFT) != 0 ? shifted_nudge_steps : 1), controls, projector_aspect());
    return true;
}

bool Desktop::grab(const Window& window, Point place_px, double time_s) {
    const Snapshot snapshot = host_.snapshot();
    const Layout layout = window.layout(snapshot.controls.chosen<Panel>(Control::panel));
    if (const auto area_px = layout.projection_px(projector_aspect()); area_px && area_px->contains(place_px)) {
        pixels_to_held_ = Homography::onto(*area_px).inverse();
        return calibrator_.grab(pixels_to_held_(place_px), snapshot.controls, area_px->width / area_px->height);
    }
    for (std::size_t deck = 0; deck < deck_count; ++deck) {
        const auto plane = layout.disc_to_pixels(deck);
        if (!plane || plane->inverse()(place_px).length() > DeckLayout::platter_radius) continue;
        pixels_to_held_ = plane->inverse();
        const double pointer_step = pixels_to_held_.rows[0] * window.surface().pixels_per_point();
        hand_.grab(deck, pixels_to_held_(place_px), pointer_step, snapshot, time_s);
        if (hand_.wants_capture()) SDL_SetRelativeMouseMode(SDL_TRUE);
        return true;
    }
    return false;
}

void Desktop::let_go(double time_s) {
    const bool captured = hand_.wants_capture();
    hand_.release(time_s);
    calibrator_.release();
    if (!captured) return;
    // The pointer goes back to where it took hold, so that the next press is on the record again.
    const Point place = pointer_.place_px * (1 / main_.surface().pixels_per_point());
    SDL_WarpMouseInWindow(main_.surface().handle(), static_cast<int>(place.x), static_cast<int>(place.y));
    SDL_SetRelativeMouseMode(SDL_FALSE);
}

void Desktop::button_changed(const SDL_Event& event, double time_s) {
    const Window* window = window_of(event.button.windowID);
    const bool left = event.button.button == SDL_BUTTON_LEFT;
    const bool down = event.type == SDL_MOUSEBUTTONDOWN;
    if (left && !down) let_go(time_s);
    if (window == nullptr || (!left && event.button.button != SDL_BUTTON_RIGHT)) return;
    const Point place_px = pixels_of(*window, event.button.x, event.button.y);
    if (window == &main_ && down) {
        pointer_.place_px = place_px;
        main_.typing().click(place_px);
    }
    if (left && down) {
        const bool grabbed = grab(*window, place_px, time_s);
        if (grabbed) return;
    }
    if (window != &main_) return;
    pointer_.buttons[left ? PointerState::left_button : PointerState::right_button] = down;
    main_.feed(pointer_);
}

void Desktop::pointer_moved(const SDL_Event& event, double time_s) {
    const Window* window = window_of(event.motion.windowID);
    if (window == nullptr) return;
    const Point place_px = pixels_of(*window, event.motion.x, event.motion.y);
    if (hand_.deck()) {
        hand_.move(pixels_to_held_(place_px),
                   {static_cast<double>(event.motion.xrel), static_cast<double>(event.motion.yrel)}, time_s);
    } else if (calibrator_.holding()) {
        calibrator_.drag(pixels_to_held_(place_px));
    } else if (window == &main_) {
        pointer_.place_px = place_px;
        main_.feed(pointer_);
    }
}

std::optional<Point> Desktop::drop_place_px(const SDL_Event& event) const {
    // On Wayland SDL answers with the place where the pointer last was before the drag began.
    if (std::string_view(SDL_GetCurrentVideoDriver()) == "wayland") return std::nullopt;
    if (event.drop.windowID != SDL_GetWindowID(main_.surface().handle())) return std::nullopt;
    // A window hears no motion during a drag from another program, so the pointer has to be asked for.
    const Point place_px = display_system_->pointer_in(main_.surface().handle()) * main_.surface().pixels_per_point();
    if (!main_.surface().size_px().rect().contains(place_px)) return std::nullopt;
    return place_px;
}

void Desktop::file_dropped(const SDL_Event& event) {
    const Path path = path_from_utf8(event.drop.file);
    const Snapshot snapshot = host_.snapshot();
    const Layout layout = main_.layout(snapshot.controls.chosen<Panel>(Control::panel));
    host_.load(layout.drop_target(drop_place_px(event), snapshot.controls), path);
}

}  // namespace groovelight
