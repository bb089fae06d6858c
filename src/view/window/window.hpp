#pragma once

#include "core/base/chore.hpp"
#include "view/graphics/gl_window.hpp"
#include "view/panel/control_panel.hpp"
#include "view/window/host.hpp"

#include <atomic>
#include <cstdint>
#include <deque>
#include <memory>
#include <mutex>
#include <stop_token>
#include <string>
#include <thread>

namespace groovelight {

/// A window that draws itself on its own thread, so that neither a slow frame nor waiting for the screen holds up
/// the mouse or another window. Its functions are for the main thread.
class Window {
public:
    /// `host` must outlive it. It draws at once unless it is hidden. Throws Error.
    Window(View view, const WindowRequest& request, const Host& host);

    const GlWindow& surface() const { return surface_; }
    Layout layout(Panel panel) const { return {view_, surface_.size_px(), panel}; }
    Typing& typing() { return *typing_; }
    /// Starts the drawing thread, and forgets any earlier failure.
    void start_drawing();
    /// Returns once the drawing thread has ended and has freed its textures.
    void stop_drawing() { drawing_thread_ = {}; }
    /// Stops drawing too.
    void hide();
    /// Reads the window's size again and whether it can be seen, and draws it afresh. Call it for each of its events.
    void measure();
    /// Returns true while it draws nothing, because nothing has changed or it cannot be seen.
    bool is_resting() const { return is_resting_; }
    /// Paces the frames for the display that the window is on. A rate of 0 is one that is not known.
    void set_refresh_hz(double hz) { period_s_ = 1 / (hz > 0 ? hz : assumed_refresh_hz); }
    void set_projector_aspect(double aspect) { projector_aspect_ = aspect; }
    /// Passes the mouse on to the panel. No click is lost, however short.
    void feed(const PointerState& pointer);
    std::uint64_t frames_drawn() const { return frames_drawn_; }
    /// Returns why drawing could not begin, or an empty string. A later failure is reported to the host, and drawing
    /// then begins afresh.
    std::string failure() const;

private:
    static constexpr double assumed_refresh_hz = 60;

    /// Is the body of the drawing thread, which keeps the cause of any failure for the main thread.
    void run_drawing_thread(const std::stop_token& stop);
    void draw_frames(const std::stop_token& stop);
    /// Returns the state of the mouse for the next frame.
    PointerState take_pointer();

    View view_;
    const Host* host_;
    GlWindow surface_;
    Chore drawing_;
    std::atomic<PixelSize> size_px_;
    std::shared_ptr<Typing> typing_ = std::make_shared<Typing>();
    std::atomic<bool> is_hidden_ = false;
    std::atomic<bool> needs_redrawing_ = true;
    std::atomic<bool> is_resting_ = false;
    std::atomic<double> period_s_ = 1 / assumed_refresh_hz;
    std::atomic<double> projector_aspect_ = Scene{}.projector_aspect;
    std::atomic<std::uint64_t> frames_drawn_ = 0;
    mutable std::mutex mutex_;              // It guards `pointer_` and `failure_`.
    std::deque<PointerState> pointer_{{}};  // The state at the front has been drawn, and the rest are waiting.
    std::string failure_;
    std::jthread drawing_thread_;  // It is last, so that it is stopped and joined before the rest is destroyed.
};

}  // namespace groovelight
