#pragma once

#include "core/base/chore.hpp"
#include "core/base/files.hpp"
#include "view/graphics/gl_window.hpp"
#include "view/panel/control_panel.hpp"

#include <array>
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
    std::function<std::array<bool, deck_count>()> decks_playing = [] { return std::array<bool, deck_count>{}; };
    /// Returns the name of the display that the DJ has chosen for the projector, if any.
    std::function<std::string()> display_name = [] { return std::string(); };
    /// It is told of the displays whenever they change.
    std::function<void(const Displays& displays)> list_displays = [](const Displays&) {};
};

/// A window that draws itself on its own thread, so that neither a slow frame nor waiting for the screen holds up
/// the mouse or another window. Its functions are for the main thread.
class Window {
public:
    /// `host` must outlive it. It draws at once unless it is hidden. Throws Error.
    Window(View view, const WindowRequest& request, const Host& host);

    const GlWindow& surface() const { return surface_; }
    Layout layout() const { return {view_, surface_.size_px()}; }
    /// Starts the drawing thread, and forgets any earlier failure.
    void start_drawing();
    /// Returns once the drawing thread has ended and has freed its textures.
    void stop_drawing() { drawing_thread_ = {}; }
    /// Stops drawing too.
    void hide();
    /// Reads the window's size again. Call it when the window may have been resized.
    void measure() { size_px_ = surface_.size_px(); }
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
    std::atomic<double> period_s_ = 1 / assumed_refresh_hz;
    std::atomic<double> projector_aspect_ = Scene{}.projector_aspect;
    std::atomic<std::uint64_t> frames_drawn_ = 0;
    mutable std::mutex mutex_;              // It guards `pointer_` and `failure_`.
    std::deque<PointerState> pointer_{{}};  // The state at the front has been drawn, and the rest are waiting.
    std::string failure_;
    std::jthread drawing_thread_;  // It is last, so that it is stopped and joined before the rest is destroyed.
};

}  // namespace groovelight
