#pragma once

#include "view/panel/key_bindings.hpp"
#include "view/panel/typing.hpp"
#include "view/window/host.hpp"

union SDL_Event;
struct SDL_Keysym;

namespace groovelight {

/// Gives each key to the text field that has the keys, or else to the key bindings. Only the main thread may call it.
class Keyboard {
public:
    /// Both must outlive it.
    Keyboard(const Host& host, Typing& typing);
    Keyboard(const Keyboard&) = delete;
    Keyboard& operator=(const Keyboard&) = delete;

    /// Takes a key's press or release, or text from the system.
    void handle(const SDL_Event& event, double time_s);
    /// Lets go of every key. Call it when the window loses the keyboard.
    void release_all(double time_s) { bindings_.release_all(time_s); }
    /// Has the system make text of the keys only while a field has them, since an input method would otherwise take
    /// them from the decks. It also tells the input method where the field is.
    void follow_typing(double pixels_per_point);

private:
    void key_down(const SDL_Event& event, double time_s);
    /// Returns false for a key that works as usual while one is typing.
    bool press_in_field(const SDL_Keysym& key, bool is_repeat, const Typing::Focus& focus);
    void press_shortcut_in_field(const SDL_Keysym& key, const Typing::Focus& focus);
    void edit(const std::function<void(TextLine& line)>& change);
    void send_from_key(const Action& action);

    const Host* host_;
    Typing* typing_;
    KeyBindings bindings_;
    /// It is set while the bindings have a key that was pressed in a field.
    bool is_interrupting_ = false;
    /// This is the field that the system is making text for, and where that has been told it is.
    std::optional<ControlId> field_;
    Rect field_px_;
};

}  // namespace groovelight
