#pragma once

#include "view/panel/key_bindings.hpp"
#include "view/projector/calibrator.hpp"
#include "view/window/game_pads.hpp"
#include "view/window/mouse_hand.hpp"
#include "view/window/projector_window.hpp"

union SDL_Event;

namespace groovelight {

/// The windows and their input. The main thread does nothing but wait here for events, so each is stamped and
/// passed on as it arrives, whatever the drawing is doing.
class Desktop {
public:
    /// Needs a `SdlVideo`. With no `size`, the window suits the screen. Throws Error.
    Desktop(View view, std::optional<PixelSize> size, Host host);

    /// Until the host has finished or the window is closed. Throws Error if drawing fails.
    void run();
    std::uint64_t frames_drawn() const { return main_.frames_drawn(); }

private:
    void handle(const SDL_Event& event, double time_s);
    void window_changed(const SDL_Event& event, double time_s);
    void key_down(const SDL_Event& event, double time_s);
    void button_changed(const SDL_Event& event, double time_s);
    bool grab(const Window& window, Point place_px, double time_s);
    void pointer_moved(const SDL_Event& event, double time_s);
    void let_go(double time_s);
    void file_dropped(const char* name) const;
    void follow_controls();
    Window* window_of(std::uint32_t id);
    double projector_aspect() const;

    Host host_;
    View view_;
    Window main_;
    ProjectorWindow projector_;
    KeyBindings key_bindings_;
    MouseHand hand_;
    Calibrator calibrator_;
    GamePads pads_;
    Homography pixels_to_held_;  // to the disc or the projector's picture, whichever the mouse has hold of
    PointerState pointer_;
    bool closed_ = false;
};

}  // namespace groovelight
