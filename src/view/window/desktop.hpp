#pragma once

#include "core/base/chore.hpp"
#include "view/projector/calibrator.hpp"
#include "view/window/game_pads.hpp"
#include "view/window/keyboard.hpp"
#include "view/window/mouse_hand.hpp"
#include "view/window/projector_window.hpp"
#include "view/window/window_frame.hpp"

#include <cstdint>
#include <memory>
#include <optional>

union SDL_Event;

namespace groovelight {

/// Owns the windows and takes their input. Only the main thread may call it. That thread does nothing but wait here
/// for events, so each is stamped and passed on as it arrives, whatever the drawing is doing.
class Desktop {
public:
    /// Needs a `SdlVideo`. With no `size`, the window is as it was last left. Throws Error.
    Desktop(View view, std::optional<PixelSize> size, Host host);
    ~Desktop();

    /// Handles events until the host has finished or a signal ends the program. Closing the window sends `quit`.
    /// Throws Error only if the window cannot begin to draw.
    void run();
    std::uint64_t frames_drawn() const { return main_.frames_drawn(); }

private:
    void handle(const SDL_Event& event, double time_s);
    void window_changed(const SDL_Event& event, double time_s);
    /// Returns true if the key is an arrow that has moved a point of the test pattern.
    bool nudge_pattern(const SDL_Event& event);
    void button_changed(const SDL_Event& event, double time_s);
    /// Takes hold of the record or the calibration point at that place, and returns true if there is one.
    bool grab(const Window& window, Point place_px, double time_s);
    void pointer_moved(const SDL_Event& event, double time_s);
    void let_go(double time_s);
    void focus_lost(double time_s);
    void file_dropped(const SDL_Event& event);
    /// Returns the pixel of the main window on which a file was dropped, if it was and if that can be known.
    std::optional<Point> drop_place_px(const SDL_Event& event) const;
    /// Takes note of a change of the displays, and keeps the main window on its own.
    void follow_displays();
    /// Brings the windows and the cursor into step with the controls.
    void follow_controls();
    /// Returns how long the main thread may wait for an event.
    int longest_wait_ms();
    Window* window_of(std::uint32_t id);
    double projector_aspect() const;

    Host host_;
    View view_;
    Window main_;
    WindowFrame frame_;
    std::unique_ptr<DisplaySystem> display_system_ = open_display_system();
    Displays displays_;
    /// This is where the main window was while the displays were still as `displays_` has them.
    Rect main_bounds_;
    ProjectorWindow projector_;
    Keyboard keyboard_;
    MouseHand hand_;
    Calibrator calibrator_;
    GamePads pads_;
    /// It maps pixels to the disc or to the projector's picture, whichever the mouse has hold of.
    Homography pixels_to_held_;
    PointerState pointer_;
    Chore handling_{"Taking a key or the mouse", host_.notify};
    Chore following_{"Arranging the windows", host_.notify};
    bool signalled_ = false;
};

}  // namespace groovelight
