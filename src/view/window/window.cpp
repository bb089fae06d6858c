#include "view/window/window.hpp"

#include "core/platform/threads.hpp"
#include "view/graphics/frame_clock.hpp"
#include "view/window/picture.hpp"

#include <SDL.h>

#include <chrono>
#include <exception>
#include <optional>
#include <utility>

namespace groovelight {

Window::Window(View view, const WindowRequest& request, const Host& host)
    : view_(view),
      host_(&host),
      surface_(request),
      drawing_(view == View::projector ? "Drawing the projector's picture" : "Drawing the window", host.notify) {
    if (!request.hidden) start_drawing();
}

void Window::start_drawing() {
    stop_drawing();
    failure_.clear();
    measure();
    drawing_thread_ = std::jthread([this](const std::stop_token& stop) { run_drawing_thread(stop); });
}

void Window::measure() {
    size_px_ = surface_.size_px();
    is_hidden_ = (SDL_GetWindowFlags(surface_.handle()) & (SDL_WINDOW_HIDDEN | SDL_WINDOW_MINIMIZED)) != 0;
    needs_redrawing_ = true;
}

void Window::hide() {
    stop_drawing();
    SDL_HideWindow(surface_.handle());
}

void Window::run_drawing_thread(const std::stop_token& stop) {
    name_this_thread(view_ == View::projector ? "projector" : "window");
    try {
        surface_.make_current();
        draw_frames(stop);
    } catch (const std::exception& error) {
        const std::lock_guard lock(mutex_);
        failure_ = error.what();
    }
    surface_.release();
}

std::string Window::failure() const {
    const std::lock_guard lock(mutex_);
    return failure_;
}

void Window::feed(const PointerState& pointer) {
    // Beyond this many waiting states even clicks are merged, so that a stalled window cannot fill the memory.
    constexpr std::size_t longest_backlog = 32;
    const std::lock_guard lock(mutex_);
    // Moves are merged, but a press or release keeps its own place and frame.
    const std::size_t count = pointer_.size();
    const bool only_moves =
        count >= 2 && pointer_[count - 2].buttons == pointer.buttons && pointer_.back().buttons == pointer.buttons;
    if (!only_moves && count < longest_backlog) {
        pointer_.push_back(pointer);
        return;
    }
    const double notches = pointer_.back().wheel_notches;
    pointer_.back() = pointer;
    pointer_.back().wheel_notches += notches;
}

PointerState Window::take_pointer() {
    const std::lock_guard lock(mutex_);
    if (pointer_.size() > 1) pointer_.pop_front();
    const PointerState pointer = pointer_.front();
    pointer_.front().wheel_notches = 0;
    return pointer;
}

void Window::draw_frames(const std::stop_token& stop) {
    // A window that cannot be seen looks this often at whether it can.
    constexpr double hidden_period_s = 0.05;
    std::optional<Picture> picture(std::in_place, view_, false, typing_);
    FrameClock clock;
    while (!stop.stop_requested()) {
        if (is_hidden_) {
            is_resting_ = true;
            std::this_thread::sleep_for(std::chrono::duration<double>(hidden_period_s));
            continue;
        }
        const FrameClock::Frame frame = clock.next(wall_clock_s(), period_s_);
        std::this_thread::sleep_for(std::chrono::duration<double>(frame.wait_s));
        bool is_half_drawn = false;
        drawing_.repeat([&] {
            Scene scene = host_->scene(frame.shown_s, view_);
            scene.projector_aspect = projector_aspect_;
            if (!picture) picture.emplace(view_, false, typing_);
            if (needs_redrawing_.exchange(false)) picture->forget_last_frame();
            is_half_drawn = true;
            is_resting_ = !picture->draw_if_changed(scene, size_px_, take_pointer(), host_->send);
            is_half_drawn = false;
            if (is_resting_) return;
            // With the drawing finished first, the swap only briefly holds the display connection, which the mouse
            // shares.
            glFinish();
            surface_.show_frame();
            ++frames_drawn_;
        });
        // The panel's library cannot go on from the middle of a frame.
        if (is_half_drawn) picture.reset();
    }
}

}  // namespace groovelight
