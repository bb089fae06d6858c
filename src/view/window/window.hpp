#pragma once

#include "core/base/chore.hpp"
#include "core/base/files.hpp"
#include "view/graphics/gl_window.hpp"
#include "view/panel/control_panel.hpp"

#include <atomic>
#include <cstdint>
#include <deque>
#include <functional>
#include <mutex>
#include <stop_token>
#include <string>
#include <thread>

namespace groovelight {

/// These are what the windows need of the running program. Each may be called from any thread.
struct Host {
    /// Returns the scene for a frame that reaches the screen, or leaves for the projector, at that wall-clock time.
    std::function<Scene(double shown_s, View view)> scene;
    std::function<Snapshot()> snapshot;
    ActionSink send;
    std::function<void(ControlId id, const Path& path)> load;
    Notify notify;
    std::function<bool()> finished;
    Techniques techniques{};
};

/// A window that draws itself on its own thread, so that neither a slow frame nor waiting for the screen holds up
/// the mouse or another window. Its functions are for the main thread.
class Window {
public:
    /// `host` must outlive it. Throws Error.
    Window(View view, const WindowRequest& request, const Host& host);

    const GlWindow& surface() const { return surface_; }
    Layout layout() const { return {view_, surface_.size_px()}; }
    /// Reads the window's size and refresh rate again. Call it when the window may have been resized or moved to
    /// another screen.
    void measure();
    void set_projector_aspect(double aspect) { projector_aspect_ = aspect; }
    /// Passes the mouse on to the panel. No click is lost, however short.
    void feed(const PointerState& pointer);
    std::uint64_t frames_drawn() const { return frames_drawn_; }
    /// Returns why drawing could not begin, or an empty string. A later failure is reported to the host, and drawing
    /// then begins afresh.
    std::string failure() const;

private:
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
    std::atomic<double> period_s_ = 0;
    std::atomic<double> projector_aspect_ = Scene{}.projector_aspect;
    std::atomic<std::uint64_t> frames_drawn_ = 0;
    mutable std::mutex mutex_;              // It guards `pointer_` and `failure_`.
    std::deque<PointerState> pointer_{{}};  // The state at the front has been drawn, and the rest are waiting.
    std::string failure_;
    std::jthread drawing_thread_;  // It is last, so that it is stopped and joined before the rest is destroyed.
};

}  // namespace groovelight
