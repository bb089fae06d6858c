#include "view/window/desktop.hpp"

#include "core/base/error.hpp"

#include <SDL.h>

#include <glib.h>
#include <algorithm>
#include <string>
#include <string_view>
#include <utility>

namespace groovelight {
namespace {

/// The projector's window, text input and the cursor follow the controls this often.
constexpr double follow_period_s = 0.02;
/// A drawing thread can take events off the display connection, and nothing then wakes the main thread. So it waits
/// for no longer than this, and for less while the mouse holds a record.
constexpr int longest_wait_ms = 2;
constexpr int longest_scratching_wait_ms = 1;
/// With Shift, an arrow key moves a calibration point this many steps.
constexpr double shifted_nudge_steps = 10;

/// Returns a window's natural size, scaled if need be so that it suits the screen.
PixelSize fitting_size(View view) {
    // A new window fills between these shares of the screen's width or height.
    constexpr double least_share = 0.75;
    constexpr double most_share = 0.94;
    constexpr Rect lone_disc{0, 0, 800, 800};
    SDL_Rect room{0, 0, 1920, 1080};  // It stays at this size if SDL cannot measure the screen.
    SDL_GetDisplayUsableBounds(0, &room);
    const Rect shape = view == View::a || view == View::b ? lone_disc : Layout::sheet;
    const double filling_scale = std::min(room.w / shape.width, room.h / shape.height);
    const double scale = std::clamp(1.0, least_share * filling_scale, most_share * filling_scale);
    return {static_cast<int>(shape.width * scale), static_cast<int>(shape.height * scale)};
}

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

/// SDL names keys without their Shift, so these are the places of "?" on US, German and Nordic, and French keyboards.
bool is_question_mark(const SDL_Keysym& key) {
    if ((key.mod & KMOD_SHIFT) == 0) return false;
    return key.scancode == SDL_SCANCODE_SLASH || (key.scancode == SDL_SCANCODE_MINUS && key.sym != SDLK_MINUS) ||
           (key.scancode == SDL_SCANCODE_M && key.sym == SDLK_COMMA);
}

}  // namespace

Desktop::Desktop(View view, std::optional<PixelSize> size, Host host)
    : host_(std::move(host)),
      view_(view),
      main_(view, {.title = "Groovelight", .size = size ? *size : fitting_size(view)}, host_),
      projector_(host_, *display_system_),
      key_bindings_(host_.send),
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

void Desktop::run() {
    double follow_due_s = 0;
    while (!signalled_ && !host_.finished()) {
        const int wait_ms = hand_.deck() ? longest_scratching_wait_ms : longest_wait_ms;
        SDL_Event event;
        if (SDL_WaitEventTimeout(&event, wait_ms) != 0) handling_.attempt([&] { handle(event, wall_clock_s()); });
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
    const bool typing = typing_target(controls).has_value();
    const bool was_typing = SDL_IsTextInputActive() == SDL_TRUE;
    if (typing && !was_typing) SDL_StartTextInput();
    if (!typing && was_typing) SDL_StopTextInput();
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
    case SDL_KEYDOWN: return key_down(event, time_s);
    case SDL_KEYUP: return key_bindings_.release(SDL_GetScancodeName(event.key.keysym.scancode), time_s);
    case SDL_TEXTINPUT: return text_typed(event.text.text);
    case SDL_WINDOWEVENT: return window_changed(event, time_s);
    case SDL_DROPFILE:
        file_dropped(event, time_s);
        SDL_free(event.drop.file);
        break;
    case SDL_DROPTEXT: return SDL_free(event.drop.file);
    case SDL_QUIT: signalled_ = true; break;
    default: return pads_.handle(event, time_s);
    }
}

void Desktop::text_typed(const char* text) const {
    const std::optional<ControlId> target = typing_target(host_.snapshot().controls);
    if (!target) return;
    for (const char* letter = text; *letter != 0; letter = g_utf8_next_char(letter))
        host_.send({.id = *target, .value = static_cast<double>(g_utf8_get_char(letter))});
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
    key_bindings_.release_all(time_s);
    let_go(time_s);
    pointer_.buttons = {};
    main_.feed(pointer_);
}

void Desktop::key_down(const SDL_Event& event, double time_s) {
    using enum KeyBindings::Modifier;
    const SDL_Keysym& key = event.key.keysym;
    const ControlValues controls = host_.snapshot().controls;
    const bool shifted = (key.mod & KMOD_SHIFT) != 0;
    if (const auto arrow = arrow_of(key.scancode); arrow && controls.on(Control::projector_pattern)) {
        calibrator_.nudge(*arrow * (shifted ? shifted_nudge_steps : 1), controls, projector_aspect());
        return;
    }
    if ((key.mod & KMOD_LALT) != 0) return;  // These belong to the desktop, as Alt+Tab does.

    KeyBindings::Press press{.key = SDL_GetScancodeName(key.scancode),
                             .modifier = shifted ? shift : none,
                             .repeat = event.key.repeat != 0,
                             .time_s = time_s};
    if ((key.mod & (KMOD_CTRL | KMOD_GUI)) != 0) {
        // Shortcuts go by their letter, so that Ctrl+A on a French keyboard does not quit.
        press.key = SDL_GetKeyName(key.sym);
        press.modifier = control;
    } else if (is_question_mark(key) && SDL_IsTextInputActive() == SDL_FALSE) {
        press.key = "F1";
        press.modifier = none;
    }
    key_bindings_.press(press, controls);
}

bool Desktop::grab(const Window& window, Point place_px, double time_s) {
    const Snapshot snapshot = host_.snapshot();
    const auto panel = snapshot.controls.chosen<Panel>(Control::panel);
    const Layout layout = window.layout();
    if (const auto area_px = layout.projection_px(panel, projector_aspect()); area_px && area_px->contains(place_px)) {
        pixels_to_held_ = Homography::onto(*area_px).inverse();
        return calibrator_.grab(pixels_to_held_(place_px), snapshot.controls, area_px->width / area_px->height);
    }
    for (std::size_t deck = 0; deck < deck_count; ++deck) {
        const auto plane = layout.disc_to_pixels(deck, panel);
        if (!plane || plane->inverse()(place_px).length() > Layout::platter_radius) continue;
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
    if (window == &main_ && down) pointer_.place_px = place_px;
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
    SDL_Point pointer{};
    SDL_Point corner{};
    SDL_GetGlobalMouseState(&pointer.x, &pointer.y);
    SDL_GetWindowPosition(main_.surface().handle(), &corner.x, &corner.y);
    const Point place_px = pixels_of(main_, pointer.x - corner.x, pointer.y - corner.y);
    if (!main_.surface().size_px().rect().contains(place_px)) return std::nullopt;
    return place_px;
}

void Desktop::file_dropped(const SDL_Event& event, double time_s) {
    const Path path = path_from_utf8(event.drop.file);
    const Snapshot snapshot = host_.snapshot();
    if (const auto target = main_.layout().drop_target(drop_place_px(event), snapshot.controls)) {
        host_.load(*target, path);
        return;
    }
    const BlindDrop::Outcome outcome = blind_drop_.take(path, snapshot, host_.decks_playing(), time_s);
    if (outcome.target) host_.load(*outcome.target, path);
    else host_.notify(Severity::problem, outcome.notice);
}

}  // namespace groovelight
